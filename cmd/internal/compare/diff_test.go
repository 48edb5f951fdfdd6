package compare

import (
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/store"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

// sweep stores a run in a database of its own.
func sweep(t *testing.T, settings store.Settings, solve harness.SolveFunc) Side {
	t.Helper()
	path := filepath.Join(t.TempDir(), "sweep.db")
	storetest.Sweep(t, path, settings, solve)
	db, run, err := store.OpenRun(path, 0)
	storetest.Must(t, err)
	t.Cleanup(db.Close)
	return Side{db, run}
}

// judgeAll finds the kinds of every case of a run, without the database.
func judgeAll(t *testing.T, settings store.Settings, solve harness.SolveFunc) map[int64]harness.KindSet {
	t.Helper()
	plan, err := family.NewPlan(settings.Selection(nil))
	storetest.Must(t, err)
	kinds := map[int64]harness.KindSet{}
	for id := range plan.IDs(family.Range{End: plan.Len()}) {
		c, err := family.Lookup(settings.M, id)
		storetest.Must(t, err)
		kinds[id] = harness.KindSet(0).With(harness.GaveUp)
		if result, err := solve(harness.Problem{Coef: c.Coef, Lo: c.Lo, Hi: c.Hi}); err == nil {
			kinds[id] = harness.Judge(c, settings.Tol, result).Kinds
		}
	}
	return kinds
}

// losesDoubles gives the whole numbers at which p is 0 and p′ is not.
func losesDoubles(p harness.Problem) (solver.Result, error) {
	result := solver.Result{Complete: true}
	for x := p.Lo; x <= p.Hi; x++ {
		var value, slope float64
		for _, c := range slices.Backward(p.Coef) {
			value, slope = value*x+c, slope*x+value
		}
		if value == 0 && slope != 0 {
			result.Roots = append(result.Roots, solver.Enclosure{Lo: x, Hi: x})
		}
	}
	return result, nil
}

func TestCompareSortsEveryCase(t *testing.T) {
	for name, change := range map[string]func(a, b *store.Settings){
		"same cases":    func(_, _ *store.Settings) {},
		"more degrees":  func(a, b *store.Settings) { a.MaxDegree, b.MinDegree = 4, 3 },
		"other samples": func(a, b *store.Settings) { a.Sample, b.Sample, b.Seed = 900, 900, 2 },
		"a shard":       func(_, b *store.Settings) { b.Shard = family.Shard{Index: 1, Count: 3} },
		"allowed in A":  func(a, _ *store.Settings) { a.Allow = a.Allow.With(harness.Missed) },
		"allowed in B":  func(_, b *store.Settings) { b.Allow = b.Allow.With(harness.Loose) },
	} {
		t.Run(name, func(t *testing.T) {
			a, b := storetest.Settings(2, 5), storetest.Settings(2, 5)
			change(&a, &b)
			got, err := Runs(sweep(t, a, losesDoubles), sweep(t, b, storetest.Faulty), 1<<20)
			storetest.Must(t, err)
			if (len(got.Caveats) == 0) != (a == b) {
				t.Errorf("caveats: %q", got.Caveats)
			}

			want := map[*CaseList][]Change{}
			inA, inB := judgeAll(t, a, losesDoubles), judgeAll(t, b, storetest.Faulty)
			for id := range int64(2008) {
				kindsA, doneA := inA[id]
				kindsB, doneB := inB[id]
				failsA, failsB := kindsA&^b.Allow != 0, kindsB&^b.Allow != 0
				newKind := kindsB&^kindsA&^b.Allow != 0
				for list, belongs := range map[*CaseList]bool{
					&got.NewlyFailing: doneA && newKind,
					&got.NewlyFixed:   failsA && doneB && !failsB,
					&got.StillFailing: failsB && !newKind,
					&got.OnlyA:        failsA && !doneB,
					&got.OnlyB:        failsB && !doneA,
				} {
					if belongs {
						want[list] = append(want[list], Change{id, kindsA, kindsB})
					}
				}
			}
			for _, list := range []*CaseList{&got.NewlyFailing, &got.NewlyFixed, &got.StillFailing, &got.OnlyA, &got.OnlyB} {
				changes := want[list]
				if list.Count != int64(len(changes)) || !slices.Equal(list.First, changes) {
					t.Errorf("a list has %d cases, want %d", list.Count, len(changes))
				}
			}
			if got.NewlyFailing.Count == 0 || got.NewlyFixed.Count == 0 || got.StillFailing.Count == 0 {
				t.Error("the solvers do not exercise every list")
			}
		})
	}
}

// costing is a solver that claims 100 evaluations a case, and extra more at one degree.
func costing(degree, extra int) harness.SolveFunc {
	return func(p harness.Problem) (solver.Result, error) {
		result := solver.Result{Complete: true, Counts: solver.Counts{Pieces: 100}}
		if len(p.Coef)-1 == degree {
			result.Counts.Points = extra
		}
		return result, nil
	}
}

func TestWorkPastTheThreshold(t *testing.T) {
	settings := storetest.Settings(2, 7)
	longer, sampled := storetest.Settings(2, 8), settings
	sampled.Sample = 5000
	base := sweep(t, settings, costing(0, 0))
	for name, test := range map[string]struct {
		b    Side
		want []string
	}{
		"at the threshold": {sweep(t, settings, costing(5, 5)), nil},
		"one degree":       {sweep(t, settings, costing(5, 6)), []string{"degree 5"}},
		"too few cases":    {sweep(t, settings, costing(1, 50)), nil},
		"faster":           {sweep(t, settings, costing(7, -50)), nil},
		"all":              {sweep(t, settings, costing(7, 14)), []string{"all cases", "degree 7", "multiplicity 3", "multiplicity 4"}},
		"shared degrees":   {sweep(t, longer, costing(5, 6)), []string{"degree 5"}},
		"a further degree": {sweep(t, longer, costing(8, 500)), nil},
		"other cases":      {sweep(t, sampled, costing(7, 500)), nil},
	} {
		d, err := Runs(base, test.b, 0)
		storetest.Must(t, err)
		if got := d.Work.Regressions(5); !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestLossesOfAccuracy(t *testing.T) {
	// spread has so many cases of degree 2, most with the usual error and one with the worst.
	spread := func(cases int64, usual, worst float64) *harness.Tally {
		return &harness.Tally{Accuracy: []harness.Accuracy{
			{Degree: 1, Cases: 1e6, MaxUlps: 1}, {Degree: 2, Cases: cases - 1, MaxUlps: usual}, {Degree: 2, Cases: 1, MaxUlps: worst},
		}}
	}
	for name, test := range map[string]struct {
		a, b  *harness.Tally
		alike bool
		want  []string
	}{
		"equal":           {spread(5000, 8, 400), spread(5000, 8, 400), true, nil},
		"at the factor":   {spread(5000, 8, 400), spread(5000, 16, 6400), true, nil},
		"one degree":      {spread(5000, 8, 400), spread(5000, 17, 400), true, []string{"degree 2"}},
		"one case":        {spread(5000, 8, 400), spread(5000, 8, 6500), true, []string{"all cases", "degree 2"}},
		"too few cases":   {spread(9, 8, 400), spread(9, 100, 400), true, nil},
		"within rounding": {spread(5000, 0, 0), spread(5000, 0.5, 2), true, nil},
		"other cases":     {spread(5000, 8, 400), spread(5000, 1e4, 1e5), false, nil},
		"no points":       {new(harness.Tally), spread(5000, 1e4, 1e5), true, nil},
	} {
		if got := compareAccuracy(test.a, test.b, map[int]bool{1: true, 2: test.alike}).Regressions(2); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestRunsWithNoCaseInCommonAreRefused(t *testing.T) {
	a := storetest.Settings(2, 3)
	a.Shard.Count = 2
	otherM, otherDegrees, otherShard, empty := a, a, a, a
	otherM.M, otherDegrees.MinDegree, otherDegrees.MaxDegree, otherShard.Shard.Index = 1, 4, 4, 1
	empty.Shard = family.Shard{Index: 99, Count: 100}
	base := sweep(t, a, storetest.Blind)
	for _, b := range []store.Settings{otherM, otherDegrees, otherShard, empty} {
		if _, err := Runs(base, sweep(t, b, storetest.Blind), 0); !errors.As(err, new(NotComparableError)) {
			t.Errorf("%q: got error %v", b.Differences(a), err)
		}
	}
}
