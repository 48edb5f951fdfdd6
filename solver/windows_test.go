package solver_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/internal/round"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// Between its roots, (x−a)^8·(x−b) peaks at 8/9 of the way: a walk from a may step right over that.
func TestZeroExpansionCrossesNoHump(t *testing.T) {
	random := rand.New(rand.NewPCG(23, 24))
	for range trials(300) {
		a, gap := 1+float64(random.IntN(64))/64, float64(64+random.IntN(192))/1024
		peak, height := a+gap*8/9, math.Pow(gap*8/9, 8)*gap/9
		p := problem{product{scale: 3, roots: append(repeated(a, 8), a+gap)}, 0, 100, solver.Settings{TolW: height, TolC: 1e-4}, poly.Precise}
		for _, e := range p.solve(t, asm.Auto).Roots {
			if e.Lo <= peak && peak <= e.Hi {
				t.Fatalf("%+v holds %v, where |f| is three times τ_w: %+v", e, peak, p)
			}
		}
	}
}

func TestExtremeRootsAreProved(t *testing.T) {
	const tiny, huge = math.SmallestNonzeroFloat64, math.MaxFloat64
	inf := math.Inf(1)
	for _, c := range []struct {
		coef []float64
		want solver.Enclosure
	}{
		{[]float64{-7 * tiny, 2}, solver.Enclosure{Lo: 3 * tiny, Hi: 4 * tiny, SignLo: -1, SignHi: 1, SignDeriv: 1, Status: solver.Unique}},
		{[]float64{tiny, 0x1p100}, solver.Enclosure{Lo: -tiny, Hi: 0, SignLo: -1, SignHi: 1, SignDeriv: 1, Status: solver.Unique}},
		{[]float64{0, -tiny}, solver.Enclosure{SignDeriv: -1, Status: solver.Unique}},
		{[]float64{0, 0, 0, huge}, solver.Enclosure{Status: solver.Exists}},
		{[]float64{-huge, tiny}, solver.Enclosure{Lo: huge, Hi: inf, Status: solver.Exists}},
	} {
		result, err := solver.Solve(evaluator(t, c.coef...), -inf, inf, solver.Settings{})
		if err != nil || !result.Complete || !slices.Equal(result.Roots, []solver.Enclosure{c.want}) {
			t.Errorf("%v: %+v, %v", c.coef, result, err)
		}
	}
}

// All the roots of each polynomial are far closer than τ_x, but far apart for their size.
func TestTinyRootsAreProved(t *testing.T) {
	random := rand.New(rand.NewPCG(25, 26))
	for range trials(300) {
		unit := math.Ldexp(1, -30-random.IntN(20))
		p := problem{product{scale: 1}, -10, 10, paper, poly.Method(random.IntN(3))}
		for root := 3 + random.IntN(16); len(p.roots) < 3; root *= 2 + random.IntN(3) {
			p.roots = append(p.roots, float64(root)*unit)
			p.scale /= unit
		}
		roots := p.solve(t, asm.Auto).Roots
		if len(roots) != 3 || slices.ContainsFunc(roots, func(e solver.Enclosure) bool { return e.Status == solver.Possible }) {
			t.Fatalf("%+v: %+v", p, roots)
		}
	}
	result, _ := solver.Solve(evaluator(t, -1, 2.5e9, -2e18, 5e26), -10, 10, paper)
	if last := result.Roots[len(result.Roots)-1]; last.Status != solver.Unique || last.Lo > 2e-9 || last.Hi < 2e-9 {
		t.Errorf("%+v", result.Roots)
	}
}

// The bounds of Horner's rule are too poor to go on with, so the search keeps the whole of this domain.
func TestAPieceKeptAtAWindowsBorderHasItsSigns(t *testing.T) {
	p := problem{product{scale: 3, roots: repeated(1, 5)}, 0.99, 1.02, solver.Settings{TolX: 0.05, TolC: 0.1}, poly.Horner}
	want := solver.Enclosure{Lo: p.lo, Hi: p.hi, SignLo: solver.Negative, SignHi: solver.Positive, Status: solver.Exists}
	if roots := p.solve(t, asm.Auto).Roots; !slices.Equal(roots, []solver.Enclosure{want}) {
		t.Errorf("%+v", roots)
	}
}

// The polynomial is x^1000 − r^1000, times a constant.
func TestHighestDegreeAtAnyScale(t *testing.T) {
	for _, c := range []struct{ constant, leading, root float64 }{{-0x1p1000, 0x1p-1000, 4}, {-0x1p-1070, 0x1p930, 0.25}} {
		coef := make([]float64, poly.MaxDegree+1)
		coef[0], coef[poly.MaxDegree] = c.constant, c.leading
		result, err := solver.Solve(evaluator(t, coef...), 0, math.Inf(1), solver.Settings{TolX: 1e-9})
		if err != nil || len(result.Roots) != 1 {
			t.Fatal(result, err)
		}
		if e := result.Roots[0]; e.Status != solver.Unique || e.Lo > c.root || e.Hi < c.root || e.Hi-e.Lo > 1e-9 {
			t.Errorf("%v: %+v", c, e)
		}
	}
}

// Wherever the borders of the windows are, a cluster that is wider than a window lies across one.
func TestWindowsJoinAndTraceInTheCallersUnits(t *testing.T) {
	p := problem{product{scale: 0x1p-700}, 0, math.MaxFloat64, solver.Settings{TolW: 1, TolC: 0x1p20}, poly.Taylor}
	for octave := 20; octave < 40; octave += 2 {
		p.roots = append(p.roots, math.Ldexp(1, octave))
	}
	var kept []solver.Step
	p.settings.Trace = func(s solver.Step) {
		if s.Action == solver.Keep {
			kept = append(kept, s)
		} else if s.T < s.Piece.Lo || s.T > s.Piece.Hi || max(s.Value.Hi, -s.Value.Lo) > 1 {
			t.Errorf("%v", s)
		}
	}
	result := p.solve(t, asm.Auto)
	for _, s := range kept {
		if !slices.ContainsFunc(result.Roots, func(e solver.Enclosure) bool { return e.Lo <= s.Piece.Lo && s.Piece.Hi <= e.Hi }) {
			t.Errorf("%v is not in %+v", s, result.Roots)
		}
	}
	if len(kept) == 0 {
		t.Error("nothing was traced")
	}
}

// lowered is p(x) − 1. Its roots are not p's, so p's windows do not suit it.
type lowered struct{ *poly.Evaluator }

func (f lowered) OverPieces(b *solver.Pieces) {
	f.Evaluator.OverPieces(b)
	lower(&b.Value)
	lower(&b.Range)
}

func (f lowered) AtPoints(b *solver.Points) {
	f.Evaluator.AtPoints(b)
	lower(&b.Value)
}

func lower(b *asm.Bounds) {
	for i := range asm.Lanes {
		b.Lo[i], b.Hi[i] = round.SubDown(b.Lo[i], 1), round.SubUp(b.Hi[i], 1)
	}
}

func TestAFunctionThatEmbedsAnEvaluatorIsNotScaled(t *testing.T) {
	result, err := solver.Solve(lowered{evaluator(t, 0, 0.5)}, -5, 5, paper)
	if err != nil || len(result.Roots) != 1 || result.Roots[0].Lo > 2 || result.Roots[0].Hi < 2 {
		t.Errorf("%+v, %v", result, err)
	}
}

func TestWindowsLeaveNothingBehind(t *testing.T) {
	var s solver.Solver
	spread, plain := []float64{1e-200, -1, 1e-200}, []float64{-2, 0, 1}
	f := evaluator(t, 0)
	solve := func(coef []float64, reach float64) solver.Result {
		if err := f.Set(coef); err != nil {
			t.Fatal(err)
		}
		result, _ := s.Solve(f, -reach, reach, paper)
		return result
	}
	if n := testing.AllocsPerRun(5, func() { solve(spread, 1e300) }); n != 0 {
		t.Errorf("%v allocations a solve", n)
	}
	if want, _ := solver.Solve(evaluator(t, plain...), -5, 5, paper); !reflect.DeepEqual(solve(plain, 5), want) {
		t.Errorf("a reused solver differs from %+v", want)
	}
}
