package poly

import (
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/qtable"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/internal/window"
)

func newEvaluator(t *testing.T, coef ...float64) *Evaluator {
	t.Helper()
	e, err := New(Taylor, asm.Auto)
	if err == nil {
		err = e.Set(coef)
	}
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestBadCoefficientsChangeNothing(t *testing.T) {
	e := newEvaluator(t, 1, 2)
	before := slices.Clone(e.terms)
	for _, coef := range [][]float64{nil, {math.NaN()}, {1, math.Inf(1)}, slices.Repeat([]float64{1}, MaxDegree+2)} {
		if e.Set(coef) == nil {
			t.Errorf("%d bad coefficients were accepted", len(coef))
		}
	}
	for _, c := range []Coefficient{{Hi: math.NaN()}, {Radius: -1}, {Radius: math.Inf(1)}, {Hi: math.MaxFloat64, Lo: 1}} {
		if e.SetEnclosed([]Coefficient{c}) == nil {
			t.Errorf("%+v was accepted", c)
		}
	}
	if !slices.Equal(e.terms, before) {
		t.Errorf("the terms became %v", e.terms)
	}
}

func TestSetLeavesNoTailOfEnclosedCoefficients(t *testing.T) {
	e := newEvaluator(t, 0)
	if err := e.SetEnclosed(slices.Repeat([]Coefficient{{Hi: 1, Lo: 0x1p-60}}, 6)); err != nil {
		t.Fatal(err)
	}
	for _, coef := range [][]float64{{1, 2}, {1, 2, 3, 4, 5, 6}} {
		if err := e.Set(coef); err != nil || !slices.Equal(e.terms, newEvaluator(t, coef...).terms) {
			t.Errorf("%v has the terms %v (error: %v)", coef, e.terms, err)
		}
	}
}

func TestTheZeroEvaluatorIsTheZeroPolynomial(t *testing.T) {
	for name, use := range map[string]func(*Evaluator) any{
		"Set":         func(e *Evaluator) any { return []any{e.Set([]float64{-2, 0, 1}), e.terms} },
		"SetEnclosed": func(e *Evaluator) any { return []any{e.SetEnclosed([]Coefficient{{Hi: 1}}), e.terms} },
		"RootBound":   func(e *Evaluator) any { return e.RootBound() },
		"Backend":     func(e *Evaluator) any { return e.Backend() },
		"AtPoints": func(e *Evaluator) any {
			points := solver.Points{N: 1}
			e.AtPoints(&points)
			return points
		},
		"OverPieces": func(e *Evaluator) any {
			pieces := solver.Pieces{Pieces: asm.Pieces{N: 1}}
			e.OverPieces(&pieces)
			return pieces
		},
	} {
		if got, want := use(new(Evaluator)), use(newEvaluator(t, 0)); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestTermsEncloseCoefficients(t *testing.T) {
	sum := func(xs ...float64) *big.Rat {
		total := new(big.Rat)
		for _, x := range xs {
			total.Add(total, new(big.Rat).SetFloat64(x))
		}
		return total
	}
	random := rand.New(rand.NewPCG(1, 1))
	number := func() float64 { return math.Ldexp(random.NormFloat64(), -random.IntN(120)) }
	for range 2000 {
		c := Coefficient{number(), number(), math.Abs(number())}
		term, most, negatedLeast := c.term(), sum(c.Hi, c.Lo, c.Radius), sum(-c.Hi, -c.Lo, c.Radius)
		if sum(term.Up).Cmp(most) < 0 || sum(term.Up, term.UpTail).Cmp(most) < 0 ||
			sum(term.Neg).Cmp(negatedLeast) < 0 || sum(term.Neg, term.NegTail).Cmp(negatedLeast) < 0 {
			t.Fatalf("%x does not enclose %x", term, c)
		}
	}
}

func TestRootBound(t *testing.T) {
	for _, c := range []struct {
		coef    []float64
		largest float64
	}{
		{[]float64{-1, -1, -1, -1, 1}, 1.9275},
		{[]float64{-1e30, 0, 1e-30}, 1e30},
		{[]float64{-0x1.fp59, -0x1.fp39, -0x1.fp19, 1}, 0x1.7p20},
		{[]float64{0, 0, -5}, 0.5},
	} {
		if bound := newEvaluator(t, c.coef...).RootBound(); bound < c.largest || bound > 8*c.largest {
			t.Errorf("%v: the bound is %v", c.coef, bound)
		}
	}
}

func TestMethodNames(t *testing.T) {
	for m := Taylor; m <= Precise; m++ {
		if got, err := ParseMethod(m.String()); got != m || err != nil {
			t.Errorf("%s reads as %s, %v", m, got, err)
		}
	}
	if _, err := ParseMethod("exact"); err == nil {
		t.Error("an unknown name was accepted")
	}
}

func TestScaledTermsEncloseCoefficients(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		c, n := Coefficient{random.NormFloat64(), 0x1p-55 * random.NormFloat64(), 0x1p-110}.term(), -990-random.IntN(100)
		got := scaleTerm(&c, n)
		for _, bound := range [][2]float64{{c.Up, got.Up}, {c.Neg, got.Neg}, {c.UpTail, got.UpTail}, {c.NegTail, got.NegTail}} {
			if math.Ldexp(bound[1], -n) < bound[0] {
				t.Fatalf("%x·2^%d is given as %x", c, n, got)
			}
		}
	}
}

// The signs of the terms rule out the mirror image of each root.
func TestOnlyTheSideOfARootHasAWindow(t *testing.T) {
	for _, roots := range [][]float64{{3}, {-3}, {-1e-9, 5, -7e12}, {1e-9, -5, -7e12}, {2, 3, 5}, {-2, -3, -5}} {
		coef := []float64{1}
		for _, root := range roots {
			coef = slices.Insert(coef, 0, 0)
			for k := range len(coef) - 1 {
				coef[k] -= root * coef[k+1]
			}
		}
		var e Evaluator
		if err := e.Set(coef); err != nil {
			t.Fatal(err)
		}
		windows := lensFor(&e, math.Inf(-1), math.Inf(1)).Windows(math.Inf(-1), math.Inf(1))
		for _, root := range roots {
			if !slices.ContainsFunc(windows, func(w window.Window) bool {
				return math.Ldexp(w.Lo, w.Shift) < root && root < math.Ldexp(w.Hi, w.Shift)
			}) {
				t.Errorf("no window of %v holds the root %v", windows, root)
			}
		}
		for _, w := range windows {
			if !slices.ContainsFunc(roots, func(root float64) bool { share := math.Ldexp(w.Lo, w.Shift) / root; return 1e-3 < share && share < 1e3 }) {
				t.Errorf("the window %v is far from all of the roots %v", w, roots)
			}
		}
	}
}

// The published digests rest on this. Each polynomial has the highest degree, or the largest m, that is exact.
func TestThePapersFamilyNeedsNoWindows(t *testing.T) {
	for _, m := range []int{1, 2, 3, 5, 10, 100, 1000, 1 << 17, 1 << 26, 1 << 30} {
		for _, root := range []float64{1, float64(m)} {
			coef := []float64{1}
			for range qtable.MaxDegree(m) {
				coef = append(coef, 0)
				for k := len(coef) - 1; k > 0; k-- {
					coef[k] = math.FMA(root, coef[k], coef[k-1])
				}
				coef[0] *= root
				if reach := plainReach(coef); reach < float64(m+1) {
					t.Fatalf("m=%d: the reach of %v is %v", m, coef, reach)
				}
			}
		}
	}
}
