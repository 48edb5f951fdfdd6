package solver_test

import (
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/poly"
)

var (
	paper   = solver.Settings{TolX: 1e-6, TolW: 1e-6, TolC: 1e-3}
	methods = []poly.Method{poly.Taylor, poly.Horner, poly.Precise}
)

func repeated(root float64, n int) []float64 { return slices.Repeat([]float64{root}, n) }

func TestFiveIntegerRoots(t *testing.T) {
	for _, method := range methods {
		result := problem{product{scale: 1, roots: []float64{1, 2, 3, 4, 5}}, 1, 5, paper, method}.solve(t, asm.Auto)
		for _, e := range result.Roots {
			if len(result.Roots) != 5 || e.Hi-e.Lo > paper.TolX || e.Status != solver.Unique {
				t.Fatalf("%s: %+v", method, result)
			}
		}
	}
}

func TestMultipleRootsFinish(t *testing.T) {
	for _, p := range []problem{
		{product: product{scale: 1, roots: repeated(0, 20)}, lo: -5, hi: 5},
		{product: product{scale: 1, roots: repeated(0, 20)}, lo: -6, hi: 6},
		{product: product{scale: 1, roots: repeated(5, 20)}, lo: -5, hi: 5},
		{product: product{scale: 1, roots: repeated(5, 20)}, lo: -6, hi: 6},
		{product: product{scale: 1, roots: []float64{0, 0, 1, 1}}, lo: -2, hi: 3},
		{product: product{scale: -1, roots: []float64{0, 0, 1, 1}}, lo: -2, hi: 3},
	} {
		for _, p.method = range methods {
			p.settings = paper
			result := p.solve(t, asm.Auto)
			distinct := len(slices.Compact(slices.Clone(p.roots)))
			if !result.Complete || p.method != poly.Horner && len(result.Roots) != distinct {
				t.Errorf("%+v gave %+v", p, result)
			}
		}
	}
}

func TestPreciseSeparatesWilkinsonsRoots(t *testing.T) {
	p := problem{product{scale: 1}, math.Inf(-1), math.Inf(1), solver.Settings{TolX: 1e-12, TolC: 1e-6}, poly.Precise}
	for root := range 20 {
		p.roots = append(p.roots, float64(root+1))
	}
	result := p.solve(t, asm.Auto)
	for _, e := range result.Roots {
		if len(result.Roots) != 20 || e.Status != solver.Unique || e.Hi-e.Lo > 1e-12 {
			t.Fatalf("%+v", result)
		}
	}
}

// Noise at a far root must not blur a near one, unless the paper's rule is asked for.
func TestTolWIsLocalUnlessItGrows(t *testing.T) {
	p := problem{product{scale: 1, roots: append(repeated(0, 14), repeated(5, 6)...)}, -6, 6, paper, poly.Taylor}
	local := p.solve(t, asm.Auto).Roots[0]
	p.settings.GrowTolW = true
	grown := p.solve(t, asm.Auto).Roots[0]
	if local.Hi-local.Lo > 0.4 || grown.Hi-grown.Lo < 2*(local.Hi-local.Lo) {
		t.Errorf("local: %+v, grown: %+v", local, grown)
	}
}

func TestSpentBudgetIsReported(t *testing.T) {
	p := problem{product{scale: 1, roots: []float64{-3, -1, 0, 0, 2, 4}}, -5, 5, paper, poly.Taylor}
	p.settings.Budget = 8
	result := p.solve(t, asm.Auto)
	if result.Complete || !slices.ContainsFunc(result.Roots, func(e solver.Enclosure) bool { return e.Unsearched }) {
		t.Errorf("%+v", result)
	}
}

func evaluator(tb testing.TB, coef ...float64) *poly.Evaluator {
	tb.Helper()
	f, err := poly.New(poly.Taylor, asm.Auto)
	if err == nil {
		err = f.Set(coef)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return f
}

func TestDegenerateProblems(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		coef   []float64
		lo, hi float64
		want   []solver.Enclosure
	}{
		{[]float64{0}, -1, 2, []solver.Enclosure{{Lo: -1, Hi: 2, Status: solver.Exists}}},
		{[]float64{0, 0}, -inf, inf, []solver.Enclosure{{Lo: -inf, Hi: inf, Status: solver.Exists}}},
		{[]float64{3}, -inf, inf, nil},
		{[]float64{-2, 1, 0}, 2, 2, []solver.Enclosure{{Lo: 2, Hi: 2, SignDeriv: 1, Status: solver.Unique}}},
		{[]float64{-2, 1}, 3, 3, nil},
		{[]float64{-2, 1}, 1e9, inf, nil},
	} {
		result, err := solver.Solve(evaluator(t, c.coef...), c.lo, c.hi, paper)
		if err != nil || !result.Complete || !slices.Equal(result.Roots, c.want) {
			t.Errorf("%v on [%v, %v]: %+v, %v", c.coef, c.lo, c.hi, result, err)
		}
	}
}

// A root past the largest float64 can only be kept in an infinite tail.
func TestRootBeyondFloatsIsKept(t *testing.T) {
	result, err := solver.Solve(evaluator(t, -1e300, 1e-300), 0, math.Inf(1), paper)
	if err != nil || !result.Complete || len(result.Roots) != 1 || result.Roots[0].Lo < 1e300 || !math.IsInf(result.Roots[0].Hi, 1) {
		t.Errorf("%+v, %v", result, err)
	}
}

// From MaxFloat64 to ∞ there is no point to split at, though the width is infinite.
func TestTailsThatOverflowAreKept(t *testing.T) {
	f := struct{ solver.Function }{evaluator(t, 1, -3, 1)}
	result, err := solver.Solve(f, math.Inf(-1), math.Inf(1), solver.Settings{TolX: 1e-9, TolC: 1e-5, Budget: 1000})
	if err != nil || !result.Complete {
		t.Errorf("%+v, %v", result, err)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	nan, inf, f := math.NaN(), math.Inf(1), evaluator(t, 0, 1)
	for _, domain := range [][2]float64{{1, 0}, {nan, 1}, {0, nan}, {inf, inf}, {-inf, -inf}} {
		if _, err := solver.Solve(f, domain[0], domain[1], paper); err == nil {
			t.Errorf("the domain %v was accepted", domain)
		}
	}
	for _, s := range []solver.Settings{{TolX: -1}, {TolW: nan}, {TolC: inf}, {Budget: -1}} {
		if _, err := solver.Solve(f, 0, 1, s); err == nil {
			t.Errorf("%+v was accepted", s)
		}
	}
}

func TestAThreadThatRoundsOtherwiseIsRefused(t *testing.T) {
	if !asm.ModeSupported {
		t.Skip("this build cannot set the rounding mode")
	}
	f := evaluator(t, 0, 1)
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	asm.SetRounding(asm.Up)
	_, refusal := solver.Solve(f, 0, 1, paper)
	asm.RestoreDefault()
	if _, err := solver.Solve(f, 0, 1, paper); refusal == nil || err != nil {
		t.Errorf("rounding up gives the error %v, and to nearest %v", refusal, err)
	}
}

func TestTraceShowsEveryPieceAndChangesNothing(t *testing.T) {
	p := problem{product{scale: 1, roots: []float64{-3, 0, 0, 0, 2}}, -5, 5, paper, poly.Taylor}
	plain := p.solve(t, asm.Auto)
	seen := map[solver.Action]int{}
	p.settings.Trace = func(s solver.Step) { seen[s.Action]++ }
	if traced := p.solve(t, asm.Auto); !reflect.DeepEqual(plain, traced) {
		t.Errorf("with a trace: %+v, without: %+v", traced, plain)
	}
	if seen[solver.Keep] != 3 || seen[solver.Exclude]+seen[solver.Newton]+seen[solver.Monotone]+seen[solver.Expand] < plain.Counts.Pieces {
		t.Errorf("steps %v for %+v", seen, plain.Counts)
	}
}

func TestReusedSolverDoesNotAllocate(t *testing.T) {
	var s solver.Solver
	coef := []float64{0, 0, 6, -5, -2, 1}
	f := evaluator(t, coef...)
	allocations := testing.AllocsPerRun(10, func() {
		if err := f.Set(coef); err != nil {
			t.Fatal(err)
		}
		if result, err := s.Solve(f, -5, 5, paper); err != nil || len(result.Roots) != 4 {
			t.Fatal(result, err)
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations a solve", allocations)
	}
}
