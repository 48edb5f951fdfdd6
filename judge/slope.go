package judge

import (
	"math"
	"math/big"
	"slices"

	"github.com/rootsweep/rootsweep/internal/floatpoly"
	"github.com/rootsweep/rootsweep/solution"
)

// derivSignOver returns the strict sign that p' keeps on all of s, or 0 if it has none.
func (t *truth) derivSignOver(s span) solution.Sign {
	switch {
	case t.p.degree() == 0, s.first < s.end && !t.oneSimpleRoot(s):
		return 0
	case t.allReal:
		return t.derivSignFromRoots(s)
	case s.lo == s.hi:
		return solution.Sign(floatpoly.DerivSign(t.p.coef, s.lo))
	}
	if sign := t.p.evidentSlope(s.lo, s.hi); sign != 0 {
		return sign
	}
	if !t.hasCritical {
		t.critical, t.hasCritical = t.isolator.CriticalPoints(t.critical[:0], t.p.coef), true
	}
	if slices.ContainsFunc(t.critical, func(r floatpoly.Root) bool { return s.lo <= r.Lo && r.Hi <= s.hi }) {
		return 0
	}
	return solution.Sign(floatpoly.DerivSign(t.p.coef, s.lo))
}

// derivSignFromRoots is for a span with no root or one simple root, where all roots are real.
//
// The roots of p' are then the multiple roots of p, and one simple root between
// each two neighbours. Between neighbours, therefore, p' keeps its sign on an
// interval if it has that sign at both ends.
func (t *truth) derivSignFromRoots(s span) solution.Sign {
	if s.first == s.end {
		if sign := t.derivSignAt(s.lo, s.first); sign == t.derivSignAt(s.hi, s.end) {
			return sign
		}
		return 0
	}
	root, sign := t.roots[s.first], t.gapSign[s.end] // p' at the root has the sign of p just above it
	if t.isFarFromOthers(s) ||
		(s.lo == root.Hi || t.derivSignAt(s.lo, s.first) == sign) && (s.hi == root.Lo || t.derivSignAt(s.hi, s.end) == sign) {
		return sign
	}
	return 0
}

// isFarFromOthers reports whether all other roots are more than d widths away from
// a span with one simple root. On the span, that root's term in p'/p = Σ eᵢ/(x−rᵢ)
// then outweighs the other d−1, with room to spare for the roundings here.
func (t *truth) isFarFromOthers(s span) bool {
	reach := float64(t.p.degree()) * (s.hi - s.lo)
	return (s.first == 0 || s.lo-t.roots[s.first-1].Hi > reach) && (s.end == len(t.roots) || t.roots[s.end].Lo-s.hi > reach)
}

// derivSignAt returns the sign of p'(x), where x is strictly between the roots
// gap−1 and gap, and all roots are real. In the paper's family it uses p' = p·Σ eᵢ/(x−i).
func (t *truth) derivSignAt(x float64, gap int) solution.Sign {
	switch {
	case gap == 0:
		return -t.gapSign[gap]
	case gap == len(t.roots):
		return t.gapSign[gap]
	case !t.inPaper:
		return solution.Sign(floatpoly.DerivSign(t.p.coef, x))
	}
	var sum, size float64
	for _, r := range t.roots {
		term := float64(r.Multiplicity) / (x - r.Lo)
		sum, size = sum+term, size+math.Abs(term)
	}
	// At most 58 roundings touch a term, so the error is below 2^−47·size.
	// An overflow makes this test false.
	if math.Abs(sum) > 0x1p-44*size {
		return t.gapSign[gap] * solution.Sign(math.Copysign(1, sum))
	}
	exact := new(big.Rat)
	for _, r := range t.roots {
		term := new(big.Rat).Sub(rational(x), rational(r.Lo))
		exact.Add(exact, term.Quo(big.NewRat(int64(r.Multiplicity), 1), term))
	}
	return t.gapSign[gap] * solution.Sign(exact.Sign())
}

// evidentSlope returns the sign of p' on [lo, hi] if floating point proves it, and otherwise 0.
func (p *polynomial) evidentSlope(lo, hi float64) solution.Sign {
	// S is taken at a radius that covers the interval, and is well above its width even near 0.
	reach := max(-lo, hi, 64*float64(p.degree())*(hi-lo))
	if !(reach <= math.MaxFloat64) {
		return 0
	}
	v := p.near(reach)
	// The whole interval is within h of y. The factor makes up for rounding.
	y, h, r := v.shrink(lo), v.shrink(hi-lo)*(1+v.doubt)+floor, v.shrink(reach)
	var a0, a1, a2, a3, a4, size, firstSize float64 // the first Taylor coefficients at y; S and S' at r
	for _, c := range slices.Backward(v.coef) {
		a0, a1, a2, a3, a4 = a0*y+c, a1*y+a0, a2*y+a1, a3*y+a2, a4*y+a3
		size, firstSize = size*r+(math.Abs(c)+floor), firstSize*r+size
	}
	// Each derivative of S is at most d/r times the one before. So the later terms of
	// p' come to at most q⁴·S', and rounding has changed the term in h^k by less than doubt·q^k·S'.
	q := float64(p.degree()) * h / r
	variation := h*(2*math.Abs(a2)+h*(3*math.Abs(a3)+h*4*math.Abs(a4))) + firstSize*(q*q*q*q+v.doubt*(1+q)*(1+q*q))
	if math.Abs(a1) > variation*(1+2*v.doubt) {
		return solution.Sign(math.Copysign(1, a1))
	}
	return 0
}
