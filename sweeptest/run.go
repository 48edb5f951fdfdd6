package sweeptest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/bugs"
	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/internal/triage"
)

// mostHangs ends the sweep. Go cannot end a call, so each hang may keep a CPU busy for the rest of the test.
const mostHangs = 3

// sweep is the state of one test.
type sweep struct {
	Options
	replay triage.Replay
	sample bugs.Sample
	total  harness.Tally
	list   *bugs.List // nil unless a case has failed
	// complaints are the reasons for the test to fail, besides failing cases.
	complaints []string
}

func newSweep(solver harness.Solver, o Options) *sweep {
	return &sweep{Options: o, replay: triage.Replay{Rules: o.rules(), Solver: solver, Timeout: cmp.Or(o.Timeout, harness.DefaultTimeout)}}
}

func run(t testing.TB, solver harness.Solver, options Options) {
	t.Helper()
	s := newSweep(solver, options)
	if text, err := s.run(t.Context()); err != nil {
		t.Fatalf("sweeptest: %v", err)
	} else if text != "" {
		t.Error(text)
	}
	t.Logf("%s, of which %s skipped", count.Plural(s.total.Cases, "case"), count.Text(s.total.Skipped))
	var work harness.BracketWork
	for _, timing := range s.total.Timings {
		work.Add(timing.Brackets)
	}
	if work.Cases > 0 {
		t.Logf("%.2f evaluations for each that bisection needs", float64(work.Evaluations)/float64(work.Bisection))
	}
}

// run returns what is wrong with the solver, if anything is.
func (s *sweep) run(ctx context.Context) (string, error) {
	for _, cases := range s.selections() {
		if s.total.Count(harness.Timeout) >= mostHangs {
			s.complaints = append(s.complaints, "The other families were not swept.")
			break
		}
		if err := s.sweepFamily(ctx, cases); err != nil {
			return "", err
		}
	}
	if s.total.Skipped == s.total.Cases {
		s.complaints = append(s.complaints, "The solver skipped every case: choose degrees that it solves with MinDegree and MaxDegree.")
	}
	if s.total.Failed > 0 {
		var err error
		if s.list, err = s.sample.Find(ctx, nil); err != nil {
			return "", err
		}
		s.complaints = slices.Insert(s.complaints, 0, s.list.Text(0, 0, problemLiteral))
	}
	return strings.Join(s.complaints, "\n"), nil
}

func (s *sweep) sweepFamily(ctx context.Context, cases family.Selection) error {
	plan, err := family.NewPlan(cases)
	if err != nil {
		return err
	}
	failed, described := map[int64]harness.KindSet{}, map[int64][]harness.Failure{}
	config := s.replay.Config()
	config.Plan, config.Workers, config.Keep = plan, cmp.Or(s.Workers, 1), defaultSample
	config.Sink = func(report *harness.Report) error {
		for kind, ids := range report.FailedIDs {
			for _, id := range ids {
				failed[id] = failed[id].With(harness.Kind(kind))
			}
		}
		for _, f := range report.Failures {
			described[f.Case.ID] = append(described[f.Case.ID], f)
		}
		return nil
	}
	tally, err := harness.Run(ctx, config)
	if errors.Is(err, harness.ErrHung) {
		s.complaints = append(s.complaints, fmt.Sprintf("A hang ended the family %v after %s.", cases.Family, count.Plural(tally.Cases, "case")))
	} else if err != nil {
		return err
	}
	s.total.Add(&tally)
	if limit := s.MaxSkipped; limit != nil && 100*float64(tally.Skipped) > *limit*float64(tally.Cases) {
		s.complaints = append(s.complaints, fmt.Sprintf("The solver skipped %s of %s of the family %v, which is more than %v%%.",
			count.Text(tally.Skipped), count.Plural(tally.Cases, "case"), cases.Family, *limit))
	}

	source := &bugs.Run{Replay: s.replay, Cases: cases}
	source.Stored = func(id int64, _ harness.KindSet) ([]harness.Failure, error) { return described[id], nil }
	for _, id := range slices.Sorted(maps.Keys(failed)) {
		if err := s.sample.Add(bugs.Failed{Run: source, ID: id, Kinds: failed[id]}); err != nil {
			return err
		}
	}
	return nil
}

// problemLiteral writes the example as the argument to call the solver with.
func problemLiteral(e *bugs.Entry) string {
	c, tol := &e.Replay.Case, e.Replay.Tol.For(&e.Replay.Case)
	coef := make([]string, len(c.Coef))
	for k, x := range c.Coef {
		coef[k] = goNumber(x)
	}
	literal := fmt.Sprintf("sweeptest.Problem{Coef: []float64{%s}, Lo: %s, Hi: %s, Tol: sweeptest.Tolerances{X: %v, W: %v, C: %v}}",
		strings.Join(coef, ", "), goNumber(c.Lo), goNumber(c.Hi), tol.X, tol.W, tol.C)
	if e.Trial.Form().Single {
		return fmt.Sprintf("p := %s; f := sweeptest.Function[%v](p)", literal, c.Precision)
	}
	return literal
}

// goNumber writes 3*2^70 as 3*0x1p70.
func goNumber(x float64) string { return strings.Replace(triage.Brief(x), "2^", "0x1p", 1) }
