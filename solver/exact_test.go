package solver_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/rootsweep/rootsweep/internal/round"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// product is scale·∏(x−root)·∏((x−re)²+im²), whose real roots are known exactly.
type product struct {
	scale float64
	roots []float64    // repeated by multiplicity
	pairs [][2]float64 // re, im
}

// unrounded returns x with so high a precision that sums and products are never rounded. Unlike a big.Rat, it needs no gcd.
func unrounded(x float64) *big.Float { return big.NewFloat(x).SetPrec(big.MaxPrec) }

func times(p, q []*big.Float) []*big.Float {
	out, term := make([]*big.Float, len(p)+len(q)-1), unrounded(0)
	for i := range out {
		out[i] = unrounded(0)
	}
	for i, a := range p {
		for j, b := range q {
			out[i+j].Add(out[i+j], term.Mul(a, b))
		}
	}
	return out
}

// expanded returns the exact coefficients, c0 first.
func (p product) expanded() []*big.Float {
	coef := []*big.Float{unrounded(p.scale)}
	for _, r := range p.roots {
		coef = times(coef, []*big.Float{unrounded(-r), unrounded(1)})
	}
	for _, z := range p.pairs {
		re, im := unrounded(z[0]), unrounded(z[1])
		norm := re.Add(re.Mul(re, re), im.Mul(im, im))
		coef = times(coef, []*big.Float{norm, unrounded(-2 * z[0]), unrounded(1)})
	}
	return coef
}

// load gives e the coefficients: as float64s if they all are, and otherwise enclosed in double-double.
func (p product) load(e *poly.Evaluator) error {
	var plain []float64
	var enclosed []poly.Coefficient
	allExact := true
	for _, c := range p.expanded() {
		hi, _ := c.Float64()
		lo, _ := c.Sub(c, unrounded(hi)).Float64()
		exact := c.Sign() == 0
		left, _ := c.Abs(c.Sub(c, unrounded(lo))).Rat(nil)
		_, rest := round.Rat(left)
		plain, enclosed = append(plain, hi), append(enclosed, poly.Coefficient{Hi: hi, Lo: lo, Radius: rest})
		allExact = allExact && exact
	}
	if allExact {
		return e.Set(plain)
	}
	return e.SetEnclosed(enclosed)
}

// sign is exact, since it only compares.
func (p product) sign(x float64) solver.Sign {
	sign := solver.Sign(math.Copysign(1, p.scale))
	for _, r := range p.roots {
		if x == r {
			return solver.Unknown
		}
		if x < r {
			sign = -sign
		}
	}
	return sign
}

func (p product) rootsIn(lo, hi float64) (n int) {
	for _, r := range p.roots {
		if lo <= r && r <= hi {
			n++
		}
	}
	return n
}

// derivativeSign evaluates p' exactly.
func derivativeSign(coef []*big.Float, x float64) solver.Sign {
	sum, at := unrounded(0), unrounded(x)
	for k := len(coef) - 1; k > 0; k-- {
		sum.Add(sum.Mul(sum, at), unrounded(0).Mul(unrounded(float64(k)), coef[k]))
	}
	return solver.Sign(sum.Sign())
}

// check returns the first way in which a result loses a root or claims something false.
func (p product) check(lo, hi float64, result solver.Result) error {
	for _, r := range p.roots {
		holds := func(e solver.Enclosure) bool { return e.Lo <= r && r <= e.Hi }
		if lo <= r && r <= hi && !slices.ContainsFunc(result.Roots, holds) {
			return fmt.Errorf("the root %v is lost", r)
		}
	}
	coef := p.expanded()
	for i, e := range result.Roots {
		roots := p.rootsIn(e.Lo, e.Hi)
		switch {
		case !(lo <= e.Lo && e.Lo <= e.Hi && e.Hi <= hi), i > 0 && e.Lo <= result.Roots[i-1].Hi:
			return fmt.Errorf("%+v is out of place", e)
		case e.SignLo != solver.Unknown && e.SignLo != p.sign(e.Lo), e.SignHi != solver.Unknown && e.SignHi != p.sign(e.Hi):
			return fmt.Errorf("%+v has a false sign", e)
		case e.Status == solver.Unique && roots != 1, e.Status == solver.Exists && roots == 0, e.SignDeriv != solver.Unknown && roots > 1:
			return fmt.Errorf("%+v holds %d roots", e, roots)
		case e.Unsearched && result.Complete:
			return fmt.Errorf("%+v is in a complete result", e)
		}
		for _, x := range []float64{e.Lo, e.Lo/2 + e.Hi/2, e.Hi} {
			if e.SignDeriv != solver.Unknown && !math.IsInf(x, 0) && derivativeSign(coef, x) != e.SignDeriv {
				return fmt.Errorf("%+v has a false sign of the derivative at %v", e, x)
			}
		}
	}
	return nil
}
