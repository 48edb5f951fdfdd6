// Package storetest makes and compares databases for tests. It lies under
// testdata so that the commands' tests can import it, yet it is no part of the API.
package storetest

import (
	"context"
	"errors"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/store"
)

// Settings returns those of a sweep of degrees 1 to d at the paper's tolerances.
func Settings(m, d int) store.Settings {
	return store.Settings{
		M: m, MinDegree: 1, MaxDegree: d, Seed: 1, Shard: family.Shard{Count: 1},
		Solver: "taylor", Tol: harness.PaperTolerances(), Timeout: harness.DefaultTimeout,
	}
}

// Request returns the request for one run.
func Request(t testing.TB, s store.Settings) store.Request {
	t.Helper()
	plan, err := family.NewPlan(s.Selection(nil))
	Must(t, err)
	return store.Request{Settings: s, Plan: plan, Origin: store.Origin{Build: "test", Backend: "go", Workers: 2}}
}

// Sweep records a whole run of the solver, whatever the settings call it.
func Sweep(t testing.TB, path string, s store.Settings, solver harness.Solver) store.Run {
	t.Helper()
	return SweepUntil(t, path, Request(t, s), solver, 0)
}

// SweepUntil begins or resumes a run, and stops after maxFailures failed cases if that is not 0.
func SweepUntil(t testing.TB, path string, request store.Request, solver harness.Solver, maxFailures int64) store.Run {
	t.Helper()
	w, err := store.Create(t.Context(), path, nil)
	Must(t, err)
	defer w.Close()
	job, err := w.Claim(t.Context(), request)
	Must(t, err)
	recorder, err := job.Recorder(t.Context(), 0)
	Must(t, err)
	config := harness.Config{
		Plan: request.Plan, Solver: solver,
		Workers: request.Origin.Workers, Done: recorder.Done(), MaxFailures: maxFailures, Keep: recorder.Run().Keep,
	}.WithRules(request.Settings.Rules())
	err = recorder.Record(t.Context(), func(ctx context.Context, sink store.Sink) error {
		config.Sink = sink
		_, err := harness.Run(ctx, config)
		return err
	})
	if !errors.Is(err, harness.ErrMaxFailures) {
		Must(t, err)
	}
	return recorder.Run()
}

// Failer is a test, or a script within one.
type Failer interface {
	Helper()
	Fatal(args ...any)
}

// Must ends the test if there is an error.
func Must(t Failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
