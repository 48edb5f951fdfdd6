package intpoly

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

// refinedRoots returns the roots of p to the given bits. Its budget turns an endless search into a failure.
func refinedRoots(tb testing.TB, p Poly, bits int) []Root {
	tb.Helper()
	budget := NewBudget(tb.Context(), 1e11)
	roots, err := p.Roots(budget)
	for i := 0; err == nil && i < len(roots) && bits > 0; i++ {
		err = roots[i].Refine(bits, budget)
	}
	if err != nil {
		tb.Fatalf("%v: %v", p, err)
	}
	return roots
}

func holds(r Root, x *big.Rat) bool {
	if r.IsExact() {
		return r.Lo().Rat().Cmp(x) == 0 && r.Hi().Rat().Cmp(x) == 0
	}
	return r.Lo().Rat().Cmp(x) < 0 && x.Cmp(r.Hi().Rat()) < 0
}

func isNarrow(r Root, bits int) bool {
	width := r.Hi().Sub(r.Lo()).Scale(bits)
	return width.Cmp(r.Lo()) <= 0 || width.Cmp(r.Hi().Neg()) <= 0
}

func TestPlantedRoots(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range bigref.Rounds(300) {
		p, planted, multiplicity := Poly{randomInt(rng, 8)}, map[string]*big.Rat{}, map[string]int{}
		x := new(big.Rat)
		for range rng.IntN(7) {
			step := new(big.Rat).SetFrac(randomInt(rng, 1+rng.IntN(8)), randomInt(rng, 1+rng.IntN(4)))
			switch rng.IntN(5) {
			case 0:
				step.Mul(step, powerOfTwo(rng.IntN(801)-400).Rat())
			case 1, 2: // close to the last root, which is 0 at first
				step.Add(step.Mul(step, powerOfTwo(-rng.IntN(300)).Rat()), x)
			case 3:
				step = x
			}
			x = step
			linear := Poly{new(big.Int).Neg(x.Num()), x.Denom()}
			if rng.IntN(5) == 0 { // a complex pair that nearly touches the axis
				p = p.Mul(linear.Pow(2).Mul(Poly{powerOfTwo(rng.IntN(300)).floor(0)}).Add(New(1)))
				continue
			}
			power := 1 + rng.IntN(3)/2
			p, planted[x.String()] = p.Mul(linear.Pow(power)), x
			multiplicity[x.String()] += power
		}
		want := slices.SortedFunc(maps.Values(planted), (*big.Rat).Cmp)
		bits := rng.IntN(2) * rng.IntN(3000)
		got := refinedRoots(t, p, bits)
		if len(got) != len(want) {
			t.Fatalf("%v has %d roots, want %v", p, len(got), want)
		}
		for i, r := range got {
			if !holds(r, want[i]) || r.Multiplicity != multiplicity[want[i].String()] || bits > 0 && !isNarrow(r, bits) {
				t.Fatalf("%v to %d bits: [%v, %v] × %d is not %v", p, bits, r.Lo(), r.Hi(), r.Multiplicity, want[i])
			}
			near := r.Lo().Add(r.Hi()).Scale(-1)
			if side := r.Cmp(near); side != want[i].Cmp(near.Rat()) {
				t.Fatalf("%v: comparing %v with %v gives %d", p, want[i], near, side)
			}
		}
	}
}

func TestConstantsHaveNoRoots(t *testing.T) {
	for _, p := range []Poly{nil, New(0, 0), New(-3, 0)} {
		if roots := refinedRoots(t, p, 0); len(roots) != 0 {
			t.Errorf("%v has the roots %v", p, roots)
		}
	}
}

// Bisection would evaluate at least once for each of the thousands of bits between these roots.
func TestDistantAndCloseRootsTakeLittleWork(t *testing.T) {
	huge := Poly{powerOfTwo(2000).floor(0)}
	x, three := New(0, 1), New(-3, 1)
	for name, c := range map[string]struct {
		p     Poly
		roots int
	}{
		"distant":  {x.Sub(huge).Mul(x.Mul(huge).Sub(New(1))).Mul(New(-2, 0, 1)), 4},
		"real":     {New(-1, 3).Mul(huge).Pow(2).Sub(New(2)).Mul(New(-2, 0, 1)), 4},
		"complex":  {New(-1, 3).Mul(huge).Pow(2).Add(New(2)).Mul(New(-2, 0, 1)), 2},
		"on a cut": {three.Mul(huge).Pow(2).Sub(New(2)).Mul(three.Mul(huge).Pow(2).Sub(New(5))), 4},
	} {
		budget := NewBudget(t.Context(), 3e6)
		roots, err := c.p.Roots(budget)
		if err != nil || len(roots) != c.roots {
			t.Errorf("%s: %d roots and error %v, want %d roots", name, len(roots), err, c.roots)
		}
	}
}

func TestSparsePolynomialOfHighDegreeTakesLittleWork(t *testing.T) {
	// Descartes' rule allows three positive roots and one negative. Two are within 3^-1000 of 1/3.
	p := monomial(2000).Sub(New(2).Mul(New(-1, 3).Pow(2)))
	if roots, err := p.Roots(NewBudget(t.Context(), 1e8)); err != nil || len(roots) != 4 {
		t.Errorf("%d roots and error %v, want 4 roots", len(roots), err)
	}
}

func TestRefinementIsQuadratic(t *testing.T) {
	const bits = 332_200 // 100,000 digits
	root := refinedRoots(t, New(-2, 0, 1), 0)[1]
	if err := root.Refine(bits, NewBudget(t.Context(), 100*int64(mulCost(bits, bits)))); err != nil {
		t.Fatal(err)
	}
	two := powerOfTwo(1)
	if !isNarrow(root, bits) || root.Lo().Mul(root.Lo()).Cmp(two) >= 0 || root.Hi().Mul(root.Hi()).Cmp(two) <= 0 {
		t.Error("the interval is too wide, or misses √2")
	}
}

// Wherever the budget ends, the caller hears of it, and is never handed a part of the roots or a wrong interval.
func TestBudgetEndsAnywhere(t *testing.T) {
	sparse := monomial(12).Sub(New(2).Mul(New(-1, 101).Pow(2)))
	cluster := New(-1, 5).Pow(2).Mul(New(1 << 60)).Sub(New(2)).Mul(New(-7, 1, 1, 1))
	p := cluster.Mul(New(-1, 3).Pow(2)).Mul(sparse.Pow(3))
	full := NewBudget(t.Context(), math.MaxInt64)
	want, _ := p.Roots(full)
	for work := int64(0); work < full.spent; work += full.spent / 150 {
		if roots, err := p.Roots(NewBudget(t.Context(), work)); !errors.Is(err, ErrBudget) || roots != nil {
			t.Fatalf("work %d of %d gives %d roots and error %v", work, full.spent, len(roots), err)
		}
	}
	third := want[slices.IndexFunc(want, func(r Root) bool { return r.Multiplicity == 2 })]
	for work := int64(0); third.Refine(5000, NewBudget(t.Context(), work)) != nil; work += 100 {
		if !holds(third, big.NewRat(1, 3)) {
			t.Fatalf("work %d leaves [%v, %v]", work, third.Lo(), third.Hi())
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.Roots(NewBudget(ctx, math.MaxInt64)); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gives error %v", err)
	}
}
