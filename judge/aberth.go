package judge

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/rootsweep/rootsweep/family"
)

// EstimateRoots returns all the roots of a case, complex ones too, each as often as its
// multiplicity. They are for pictures and guesses: nothing bounds their error.
func EstimateRoots(c *family.Case) []complex128 {
	var p polynomial
	p.set(c.Coef, c.Precision)
	return p.approximateRoots(c.AppendRealRoots(nil))
}

// approximateRoots returns the real roots, which are known, and the others by the
// Ehrlich–Aberth iteration, with no guarantee. They only suggest where to look for a disc.
func (p *polynomial) approximateRoots(known []family.RealRoot) []complex128 {
	p.prepare()
	var rest polynomial // without the root 0
	rest.set(p.coef[p.low:], p.Precision)
	roots := rest.startingPoints()
	settled := make([]bool, len(roots))
	for _, r := range known {
		for n := 0; n < r.Multiplicity && (r.Lo != 0 || r.Hi != 0); n++ {
			// It takes the place of the starting point that is nearest in size.
			nearest, least := 0, math.Inf(1)
			for i, z := range roots {
				if gap := math.Abs(roughLog2(modulus(z)) - roughLog2(min(max(-r.Lo, r.Hi), math.MaxFloat64))); !settled[i] && gap < least {
					nearest, least = i, gap
				}
			}
			roots[nearest], settled[nearest] = complex(r.Float(), 0), true
		}
	}
	for round := 0; round < 200 && slices.Contains(settled, false); round++ {
		for i := range roots {
			settled[i] = settled[i] || !rest.improve(roots, i)
		}
	}
	return append(roots, make([]complex128, p.low)...)
}

// startingPoints follows the Newton polygon, the upper hull of the points (k, log|c_k|).
// An edge of width n and slope −s stands for n roots of about the size 2^s.
func (p *polynomial) startingPoints() (points []complex128) {
	for from := 0; from < p.degree(); {
		to, slope := from, math.Inf(-1)
		for k := from + 1; k <= p.degree(); k++ {
			if p.coef[k] == 0 {
				continue
			}
			if s := (roughLog2(p.coef[k]) - roughLog2(p.coef[from])) / float64(k-from); s >= slope {
				to, slope = k, s
			}
		}
		for k := from; k < to; k++ {
			// The offset keeps the points off the real axis, which the iteration could not leave.
			angle := 2*math.Pi*float64(k)/float64(to-from) + 0.7 + float64(from)
			points = append(points, cmplx.Rect(math.Exp2(min(max(-slope, -1060), 1020)), angle))
		}
		from = to
	}
	return points
}

// improve moves one root, and reports whether that was worth while.
func (p *polynomial) improve(roots []complex128, i int) bool {
	v, y, r := p.around(roots[i])
	var value, slope, repulsion complex128
	for _, c := range slices.Backward(v.coef) {
		value, slope = value*y+complex(c, 0), slope*y+value
	}
	if modulus(value) <= 0x1p-50*v.size(r) {
		return false
	}
	for k, other := range roots {
		if k != i {
			repulsion += 1 / v.shrinkPoint(roots[i]-other)
		}
	}
	next := timesPowerOfTwo(y-1/(slope/value-repulsion), v.shift)
	if !(modulus(next) <= math.MaxFloat64) || next == roots[i] {
		return false
	}
	roots[i] = next
	return true
}
