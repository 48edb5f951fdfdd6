package judge

import (
	"math"

	"github.com/rootsweep/rootsweep/family"
)

// isNoRoot reports whether |f(x)| exceeds τ_w, and it is proved that within h of x there is
// no point of Z, and no zero or change of sign of f.
func (j *Judge) isNoRoot(x float64, v values) bool {
	if !(math.Abs(v.root) > j.tol.W) {
		return false
	}
	h := j.reachOfRoot(x)
	if j.nearRoot(x, 0, h) {
		return false
	}
	j.beginZ()
	// Around a multiple root f is mostly noise. If f is well within Z's limit, by more than its
	// rounding errors, then x is in Z. With the paper's whole coefficients nothing overflows, and underflow is as nothing beside S.
	roundoff := j.roundoffOfF()
	if j.inPaper && math.Abs(v.root) < (j.epsilon-2*roundoff)*v.rootSize*(1-roundoff) {
		return false
	}
	z := complex(x, 0)
	if !j.isClear(z, h) {
		return false
	}
	// Rounded to the format, as f rounds it, each number within h of x lies between these.
	lo, hi := j.p.RoundDown(math.Nextafter(x-h, math.Inf(-1))), j.p.RoundUp(math.Nextafter(x+h, math.Inf(1)))
	lo, hi = j.p.clamp(lo), j.p.clamp(hi) // beyond the range there are no floats, and no values of f
	if keepsSign(j.c, lo, hi) {
		return true
	}
	// Where f is within a share of S of p, it has p's sign wherever the backward error exceeds that share.
	share := roundoff + j.underflowOfF(lo, hi)
	return share < 1 && j.p.discAvoidsZ(z, max(x-lo, hi-x)*(1+0x1p-50), share)
}

// roundoffOfF bounds |f − p|/S, but for underflow. Horner's rule rounds 2d times, each by half an ulp at most,
// and the further ulp a step more than covers the products of those errors.
func (j *Judge) roundoffOfF() float64 { return float64(2*j.c.Degree()) * j.p.Ulp() }

// underflowOfF bounds what underflow adds to |f − p|/S between two floats. It is infinite if f may overflow there.
func (j *Judge) underflowOfF(lo, hi float64) float64 {
	nearest, furthest := max(lo, -hi, 0), max(-lo, hi)
	if size := valuesOf(j.c, furthest).rootSize; !(size <= math.MaxFloat64) {
		return math.Inf(1)
	}
	// A product that underflows is off by half the smallest float, and each later step multiplies that by |x|.
	// Twice the sum of those is taken in units of an ulp, where it cannot underflow itself.
	var lost float64
	for range j.p.degree() {
		lost = float64(lost*furthest) + j.p.Smallest()/j.p.Ulp()
	}
	// S is least at the nearest place. The size there is rounded as f is, so if the result is below 1, underflow
	// makes up at most an eighth of it. The factor 4 is ample for that, and for all other roundings.
	return 4 * j.p.Ulp() * (lost / valuesOf(j.c, nearest).rootSize)
}

// keepsSign reports whether it is proved that f is neither 0 nor NaN, and has one sign, between two floats.
//
// It runs Horner's rule on intervals, and rounds their ends just as f rounds. Rounding is monotone, so each
// interval holds that step of f, even through underflow and overflow. That is sharp where those matter, but not where terms cancel.
func keepsSign(c *family.Case, lo, hi float64) bool {
	// A sum or a product of two float32 values can be rounded through float64 with no harm.
	round := c.Precision.Round
	least, most := c.Coef[c.Degree()], c.Coef[c.Degree()]
	for k := c.Degree() - 1; k >= 0; k-- {
		// At 0 an infinite step would give NaN, which the ends alone do not show.
		if lo <= 0 && 0 <= hi && math.IsInf(max(-least, most), 0) {
			return false
		}
		a, b, d, e := float64(least*lo), float64(least*hi), float64(most*lo), float64(most*hi)
		least, most = round(round(min(a, b, d, e))+c.Coef[k]), round(round(max(a, b, d, e))+c.Coef[k])
	}
	return least > 0 || most < 0 // both are false after a NaN
}
