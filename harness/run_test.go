package harness_test

import (
	"cmp"
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
)

// config returns a run of the built-in solver on a selection, from degree 1.
func config(t testing.TB, s family.Selection) harness.Config {
	t.Helper()
	s.MinDegree = max(s.MinDegree, 1)
	plan, err := family.NewPlan(s)
	if err != nil {
		t.Fatal(err)
	}
	return harness.Config{Plan: plan, Solver: harness.Builtin{}, Tol: harness.PaperTolerances(), Workers: 2}
}

// record is all that a run has reported.
type record struct {
	harness.Tally
	ranges   []family.Range
	ids      [harness.NumKinds][]int64
	failures []harness.Failure
}

func (r *record) add(report *harness.Report) error {
	r.Add(&report.Tally)
	r.ranges = append(r.ranges, report.Range)
	for k, ids := range report.FailedIDs {
		r.ids[k] = append(r.ids[k], ids...)
		slices.Sort(r.ids[k])
	}
	r.failures = append(r.failures, report.Failures...)
	slices.SortStableFunc(r.failures, func(a, b harness.Failure) int { return cmp.Compare(a.Case.ID, b.Case.ID) })
	return nil
}

// timeless returns the part of the tally that every run of the same cases must share.
func (r *record) timeless() harness.Tally {
	t := r.Tally
	t.Slowest, t.Histogram, t.Timings = nil, nil, slices.Clone(t.Timings)
	for i := range t.Timings {
		t.Timings[i].TotalNanos, t.Timings[i].MaxNanos = 0, 0
	}
	return t
}

func mustRun(t *testing.T, cfg harness.Config) *record {
	t.Helper()
	r := new(record)
	cfg.Sink = r.add
	total, err := harness.Run(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(total, r.Tally) {
		t.Error("the total is not the sum of the reports")
	}
	return r
}

// tampered is the built-in solver with a change to each of its answers.
func tampered(change func(harness.Problem, *solver.Result)) harness.PerWorker {
	return func() (harness.SolveFunc, error) {
		solve, err := harness.Builtin{}.New()
		return func(p harness.Problem) (solver.Result, error) {
			result, err := solve(p)
			change(p, &result)
			return result, err
		}, err
	}
}

// forgetful loses a root whenever the polynomial is negative at 0.
var forgetful = tampered(func(p harness.Problem, r *solver.Result) {
	if p.Coef[0] < 0 {
		r.Roots = r.Roots[1:]
	}
})

func findsNothing(harness.Problem) (solver.Result, error) { return solver.Result{Complete: true}, nil }

func TestTallyMatchesCaseByCase(t *testing.T) {
	cfg := config(t, family.Selection{M: 3, MaxDegree: 9, Sample: 400})
	cfg.Solver = forgetful
	got := mustRun(t, cfg)

	var quality harness.Quality
	var missed []int64
	cases, work := map[[2]int]int64{}, map[[2]int]int64{}
	for id := range cfg.Plan.IDs(family.Range{End: 400}) {
		c, _ := family.Lookup(3, id)
		o, err := harness.Check(t.Context(), cfg.Solver, cfg.Tol, c)
		if err != nil {
			t.Fatal(err)
		}
		quality.Add(o.Quality)
		shape := [2]int{c.Degree(), c.MaxMultiplicity()}
		cases[shape]++
		work[shape] += int64(o.Result.Counts.Evaluations())
		if o.Kinds.Has(harness.Missed) {
			f := got.failures[len(missed)]
			if missed = append(missed, id); !reflect.DeepEqual(f.Case, c) || f.Finding != o.Findings[0] || !slices.Equal(f.Enclosures, o.Result.Roots) {
				t.Fatalf("the failure is %+v, want %+v", f, o)
			}
		}
	}
	if got.Quality != quality || !slices.Equal(got.ids[harness.Missed], missed) || got.Failed != int64(len(missed)) || got.Count(harness.Missed) != got.Failed || got.Failed == 0 {
		t.Errorf("got %+v and the ids %v, want %+v and %v", got.Quality, got.ids, quality, missed)
	}
	var timed, nanos, longest, counted, least, most int64
	for _, row := range got.Timings {
		if shape := [2]int{row.Degree, row.MaxMultiplicity}; row.Cases != cases[shape] || row.Evaluations != work[shape] {
			t.Errorf("%+v, want %d cases and %d evaluations", row, cases[shape], work[shape])
		}
		timed, nanos, longest = timed+row.Cases, nanos+row.TotalNanos, max(longest, row.MaxNanos)
	}
	for _, b := range got.Histogram {
		counted, least, most = counted+b.Cases, least+b.Cases*b.Nanos, most+b.Cases*b.UpperNanos()
	}
	if timed != 400 || counted != 400 || nanos < least || nanos >= most || 8*most > 9*least {
		t.Errorf("%d cases took %d ns; the histogram has %d, taking %d to %d", timed, nanos, counted, least, most)
	}
	if len(got.Slowest) != harness.MaxSlowest || got.Slowest[0].Nanos != longest ||
		!slices.IsSortedFunc(got.Slowest, func(a, b harness.SlowCase) int { return cmp.Compare(b.Nanos, a.Nanos) }) {
		t.Errorf("the slowest are %v, and the longest time %d", got.Slowest, longest)
	}
}

func TestOutcomeIsTheSameHoweverTheWorkIsCut(t *testing.T) {
	selection := family.Selection{M: 4, MaxDegree: 12, Sample: 2000}
	cfg := config(t, selection)
	cfg.Solver, cfg.Workers = forgetful, 1
	want := mustRun(t, cfg)
	check := func(name string, got *record) {
		if !reflect.DeepEqual(got.timeless(), want.timeless()) || !reflect.DeepEqual(got.ids, want.ids) {
			t.Errorf("%s: %d cases and digest %v, want %d and %v", name, got.Cases, got.Digest(), want.Cases, want.Digest())
		}
	}
	cfg.Workers = 5
	check("five workers", mustRun(t, cfg))

	resumed := new(record)
	for stops := 0; ; stops++ {
		ctx, cancel := context.WithCancel(t.Context())
		cfg.Done, cfg.MaxFailures = resumed.ranges, 200
		cfg.Sink = func(r *harness.Report) error {
			if r.Cases >= 16 && stops%2 == 0 {
				cancel()
			}
			return resumed.add(r)
		}
		_, err := harness.Run(ctx, cfg)
		cancel()
		if err == nil && stops > 0 {
			break
		}
		if !errors.Is(err, context.Canceled) && !errors.Is(err, harness.ErrMaxFailures) {
			t.Fatalf("after %d stops: %v", stops, err)
		}
	}
	check("resumed", resumed)

	sharded := new(record)
	for _, shard := range []family.Shard{{Index: 0, Count: 3}, {Index: 1, Count: 3}, {Index: 2, Count: 3}, {Index: 77, Count: 256}} {
		selection.Shard = shard
		cfg := config(t, selection)
		if cfg.Solver = forgetful; shard.Count == 3 {
			cfg.Sink = sharded.add
		}
		part, err := harness.Run(t.Context(), cfg)
		if err != nil || shard.Count == 256 && (part.Digest() != want.Slices[77] || part.Cases == 0) {
			t.Errorf("shard %v: digest %v of %d cases, %v", shard, part.Digest(), part.Cases, err)
		}
	}
	check("sharded", sharded)
}

func TestDigestCoversTheAnswerAndNothingElse(t *testing.T) {
	digest := func(id int64, e solver.Enclosure, complete bool) harness.Digest {
		cfg := config(t, family.Selection{M: 1, MaxDegree: 1, IDs: []int64{id}})
		cfg.Solver = harness.SolveFunc(func(harness.Problem) (solver.Result, error) {
			return solver.Result{Roots: []solver.Enclosure{e}, Complete: complete}, nil
		})
		return mustRun(t, cfg).Digest()
	}
	minusZero := math.Copysign(0, -1)
	plain := digest(0, solver.Enclosure{}, true)
	// Databases hold digests, so the hash must never change.
	if same := digest(0, solver.Enclosure{Lo: minusZero, Hi: minusZero, Unsearched: true}, true); same != plain || plain.String() != "8f7670e33d7c1de2" {
		t.Errorf("the digests are %v and %v", plain, same)
	}
	all := []harness.Digest{plain, digest(1, solver.Enclosure{}, true), digest(0, solver.Enclosure{}, false)}
	for _, e := range []solver.Enclosure{{Lo: -5e-324}, {Hi: 5e-324}, {SignLo: 1}, {SignLo: -1}, {SignHi: 1}, {SignDeriv: 1}, {Status: solver.Exists}, {Lo: 1}} {
		all = append(all, digest(0, e, true))
	}
	if slices.Sort(all); len(slices.Compact(slices.Clone(all))) != len(all) {
		t.Errorf("different answers share a digest: %v", all)
	}
}

func TestDetailsAreKeptForTheLowestIDsOnly(t *testing.T) {
	cfg := config(t, family.Selection{M: 3, MaxDegree: 10})
	cfg.Solver, cfg.Allow = harness.SolveFunc(findsNothing), harness.KindSet(0).With(harness.Missed)
	r := mustRun(t, cfg)
	if r.Failed != 0 || r.Count(harness.Missed) != 155_576 || len(r.ids[harness.Missed]) != 155_576 {
		t.Errorf("%d failed, %d missed, %d listed", r.Failed, r.Count(harness.Missed), len(r.ids[harness.Missed]))
	}
	if n := len(r.failures); n > 3*harness.MaxDetailed || r.failures[harness.MaxDetailed-1].Case.ID != harness.MaxDetailed-1 {
		t.Errorf("%d failures are described, or not the lowest", n)
	}
}

func TestALongAnswerIsKeptAroundItsFault(t *testing.T) {
	roots := make([]solver.Enclosure, 500)
	roots[400].SignLo = solver.Positive
	cfg := config(t, family.Selection{M: 1, MaxDegree: 1, IDs: []int64{0}})
	cfg.Solver = harness.SolveFunc(func(harness.Problem) (solver.Result, error) { return solver.Result{Roots: roots, Complete: true}, nil })
	f := mustRun(t, cfg).failures[0]
	if f.Kind != harness.FalseSign || f.TotalEnclosures != 500 || len(f.Enclosures) != harness.MaxEnclosures || !slices.Contains(f.Enclosures, roots[400]) {
		t.Errorf("got %+v", f)
	}
}

func TestMaxFailuresIsExact(t *testing.T) {
	cfg := config(t, family.Selection{M: 3, MaxDegree: 10})
	cfg.Solver, cfg.Workers, cfg.MaxFailures = harness.SolveFunc(findsNothing), 4, 777
	if total, err := harness.Run(t.Context(), cfg); total.Failed != 777 || !errors.Is(err, harness.ErrMaxFailures) {
		t.Errorf("%d failed, %v", total.Failed, err)
	}
}

func TestPanicsAndRoundingModesCostOneCase(t *testing.T) {
	cfg := config(t, family.Selection{M: 2, MaxDegree: 3})
	want := mustRun(t, cfg)
	cfg.Solver = tampered(func(p harness.Problem, _ *solver.Result) {
		if asm.Rounding() != asm.Nearest {
			t.Error("a case starts in the mode that the last one left")
		}
		constant := p.Coef[0]
		clear(p.Coef)
		asm.SetRounding(asm.Up)
		if constant == 8 {
			panic("eight")
		}
	})
	got := mustRun(t, cfg)
	if got.Cases != want.Cases || got.Failed != 16 || got.Count(harness.Crash) != 16 {
		t.Fatalf("%d cases, failures %v", got.Cases, got.FailureCounts)
	}
	if canSetRounding() && got.RoundingRepairs != got.Cases || want.RoundingRepairs != 0 {
		t.Errorf("%d and %d repairs", got.RoundingRepairs, want.RoundingRepairs)
	}
	if detail := got.failures[0].Detail; !strings.HasPrefix(detail, "panic: eight\n") || !strings.Contains(detail, "run_test.go:") {
		t.Errorf("the detail is %q", detail)
	}
}

func canSetRounding() bool {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	asm.SetRounding(asm.Up)
	return asm.RestoreDefault()
}

func TestRunsThatCannotGoOn(t *testing.T) {
	broken := errors.New("broken")
	for want, change := range map[string]func(*harness.Config){
		"no solver": func(c *harness.Config) { c.Solver = nil },
		"needs a":   func(c *harness.Config) { c.Plan = nil },
		"tolerance": func(c *harness.Config) { c.Tol.W = math.NaN() },
		"broken":    func(c *harness.Config) { c.Sink = func(*harness.Report) error { return broken } },
		"t: broken": func(c *harness.Config) {
			c.Solver = harness.PerWorker(func() (harness.SolveFunc, error) { return nil, broken })
		},
		"panic: bad": func(c *harness.Config) {
			c.Solver = harness.PerWorker(func() (harness.SolveFunc, error) { panic("bad") })
		},
		"goroutine": func(c *harness.Config) {
			c.Solver = tampered(func(harness.Problem, *solver.Result) { runtime.Goexit() })
		},
	} {
		cfg := config(t, family.Selection{M: 2, MaxDegree: 6})
		change(&cfg)
		if _, err := harness.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCancellingLeavesAStuckSolverBehind(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cfg := config(t, family.Selection{M: 2, MaxDegree: 6})
	cfg.Solver = tampered(func(harness.Problem, *solver.Result) {
		cancel()
		<-t.Context().Done()
	})
	if _, err := harness.Run(ctx, cfg); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestASlowSolverGetsAllWorkersAndManyReports(t *testing.T) {
	t.Parallel()
	cfg := config(t, family.Selection{M: 5, MaxDegree: 20, Sample: 200})
	var busy atomic.Int64
	cfg.Workers, cfg.Solver = 8, harness.PerWorker(func() (harness.SolveFunc, error) {
		busy.Add(1)
		return func(p harness.Problem) (solver.Result, error) {
			time.Sleep(50 * time.Millisecond)
			return findsNothing(p)
		}, nil
	})
	if r := mustRun(t, cfg); busy.Load() != 8 || len(r.ranges) < 40 {
		t.Errorf("%d workers made %d reports", busy.Load(), len(r.ranges))
	}
}

func TestNoAllocationPerCase(t *testing.T) {
	for name, s := range map[string]harness.Solver{"passing": harness.Builtin{}, "failing": harness.SolveFunc(findsNothing)} {
		allocations := func(sample int64) float64 {
			cfg := config(t, family.Selection{M: 3, MaxDegree: 10, Sample: sample})
			cfg.Solver, cfg.Workers, cfg.Keep = s, 1, 10
			return testing.AllocsPerRun(1, func() { _, _ = harness.Run(t.Context(), cfg) })
		}
		if testing.Short() && name == "passing" {
			continue
		}
		// What little there is belongs to reports.
		if extra := allocations(2*harness.MaxDetailed) - allocations(harness.MaxDetailed); extra > harness.MaxDetailed/10 {
			t.Errorf("%s: %v allocations for %d more cases", name, extra, harness.MaxDetailed)
		}
	}
}
