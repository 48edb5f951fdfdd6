package harness_test

import (
	"errors"
	"reflect"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/machine"
	"github.com/rootsweep/rootsweep/solver"
)

// isVictim picks three cases of m=2, d=3, one of each degree.
func isVictim(p harness.Problem) bool {
	degree := len(p.Coef) - 1
	return p.Lo == -2 && p.Hi == 2 && p.Coef[degree] == 1 && !slices.ContainsFunc(p.Coef[:degree], func(c float64) bool { return c != 0 })
}

func TestAHangInGoIsATimeoutAndAResumeGoesPastIt(t *testing.T) {
	t.Parallel()
	for name, wait := range map[string]func(over *atomic.Bool){
		"asleep": func(*atomic.Bool) { <-t.Context().Done() },
		"spinning": func(over *atomic.Bool) {
			for !over.Load() {
				runtime.KeepAlive(over)
			}
		},
	} {
		cfg := config(t, family.Selection{M: 2, MaxDegree: 3})
		want, got := mustRun(t, cfg), new(record)
		cfg.Timeout, cfg.Sink = 200*time.Millisecond, got.add
		for sitting := 0; ; sitting++ {
			over := new(atomic.Bool)
			cfg.Done, cfg.Solver = got.ranges, tampered(func(p harness.Problem, _ *solver.Result) {
				if isVictim(p) {
					wait(over)
				}
			})
			_, err := harness.Run(t.Context(), cfg)
			over.Store(true) // a call that returns after all must change nothing
			if err == nil {
				break
			}
			if !errors.Is(err, harness.ErrHung) || sitting == 3 {
				t.Fatalf("%s, in sitting %d: %v", name, sitting, err)
			}
		}
		var named []string
		for _, f := range got.failures {
			named = append(named, f.Kind.String()+" "+f.Case.String())
		}
		if got.Cases != want.Cases || !slices.Equal(named, []string{"timeout x", "timeout x^2", "timeout x^3"}) {
			t.Errorf("%s: %d cases, and the failures %q", name, got.Cases, named)
		}
	}
}

func TestAWatchedSolverGivesTheSameOutcome(t *testing.T) {
	cfg := config(t, family.Selection{M: 3, MaxDegree: 9, Sample: 2000})
	cfg.Solver = forgetful
	want := mustRun(t, cfg)
	if cfg.Timeout = time.Minute; !reflect.DeepEqual(mustRun(t, cfg).timeless(), want.timeless()) {
		t.Error("the outcome depends on the timeout")
	}
	cfg.Solver = tampered(func(harness.Problem, *solver.Result) { runtime.Goexit() })
	if _, err := harness.Run(t.Context(), cfg); err == nil {
		t.Error("a solver that ends its goroutine has passed")
	}
}

func TestChecksGoOnAfterAHang(t *testing.T) {
	t.Parallel()
	cfg := harness.Config{Tol: harness.PaperTolerances(), Timeout: 200 * time.Millisecond, Solver: tampered(func(p harness.Problem, _ *solver.Result) {
		if isVictim(p) {
			<-t.Context().Done()
		}
	})}
	var got []string
	err := cfg.CheckMany(t.Context(), func(check func(family.Case) (harness.Outcome, error)) (errs error) {
		for _, root := range []int{1, 0, 2} {
			c, _ := family.Compose(2, []family.Root{{At: root, Multiplicity: 1}}, family.Variant{})
			outcome, err := check(c)
			got, errs = append(got, outcome.Kinds.String()), errors.Join(errs, err)
		}
		return errs
	})
	if err != nil || !slices.Equal(got, []string{"", "timeout", ""}) {
		t.Errorf("got %q, %v", got, err)
	}
}

// burn uses so much time on a CPU. The goroutine must be locked to its thread.
func burn(cpu time.Duration) {
	ran := func() time.Duration { return machine.OwnThread(machine.ThreadID())[0].Ran }
	for start := ran(); ran()-start < cpu; {
		for i := range 100_000 {
			runtime.KeepAlive(i)
		}
	}
}

// crowded returns a run with so many workers that a case of 20 ms takes several times its limit on the clock.
func crowded(t *testing.T) (cfg harness.Config, limit time.Duration) {
	if machine.OwnThread(machine.ThreadID()) == nil || testing.Short() {
		t.Skip("needs Linux, and a second of every CPU")
	}
	workers := min(24*runtime.GOMAXPROCS(0), 200)
	cfg = config(t, family.Selection{M: 3, MaxDegree: 9, Sample: int64(workers)})
	cfg.Workers = workers
	return cfg, 120 * time.Millisecond
}

func TestWaitingForACPUIsNoTimeoutInGo(t *testing.T) {
	cfg, limit := crowded(t)
	cfg.Timeout, cfg.Solver = limit, tampered(func(harness.Problem, *solver.Result) { burn(20 * time.Millisecond) })
	if r := mustRun(t, cfg); r.Failed != 0 {
		t.Errorf("the failures are %v", r.FailureCounts)
	}
}

func TestTheDegreesAreTakenInTurn(t *testing.T) {
	cfg := config(t, family.Selection{M: 5, MaxDegree: 20})
	cfg.Solver, cfg.Workers, cfg.MaxFailures = harness.SolveFunc(findsNothing), 1, 20
	total, _ := harness.Run(t.Context(), cfg)
	if len(total.FailureCounts) != 20 {
		t.Errorf("the first 20 cases are %v", total.FailureCounts)
	}
}

func TestTimeIsThatOfAWarmCall(t *testing.T) {
	calls := 0
	cfg := harness.Config{Solver: harness.SolveFunc(func(p harness.Problem) (solver.Result, error) {
		if calls++; calls == 1 {
			time.Sleep(20 * time.Millisecond)
		}
		return findsNothing(p)
	})}
	c, _ := family.Lookup(1, 0)
	if warm, err := cfg.Time(t.Context(), c); err != nil || calls > 2 && warm >= 20*time.Millisecond {
		t.Errorf("%v after %d calls, %v", warm, calls, err)
	}
}
