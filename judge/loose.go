package judge

import (
	"fmt"
	"math"
	"math/big"

	"github.com/rootsweep/rootsweep/solution"
)

// An enclosure is loose if one of its probes t is more than μ from every root and
// has |p(t)| > 2T, where μ = 2·max(τ_x, τ_c) and T = max(τ_w, 2^−40·S). The second
// term excuses what double precision cannot resolve.
//
// The probes are lo+μ, hi−μ and some points between them. An enclosure that is too
// narrow for those has its middle as a probe, unless it holds a root.

// margin returns μ.
func (j *Judge) margin() float64 {
	if j.tol.X > j.tol.C {
		return 2 * j.tol.X
	}
	return 2 * j.tol.C
}

// middle returns a float in the middle of a finite span.
func (s span) middle() float64 { return min(max(s.lo/2+s.hi/2, s.lo), s.hi) }

func (j *Judge) blameLoose(s span, probe float64) {
	j.blame(Loose, evidence{solution.Enclosure{Lo: s.lo, Hi: s.hi}, s.first, s.end, Witness{Shape: AtPoint, Point: complex(probe, 0)}})
}

// examineProbes looks for a loose probe in a span within the domain.
func (j *Judge) examineProbes(s span) {
	switch narrow := compareGap(s.lo, s.hi, 2*j.margin()) < 0; {
	case narrow && s.first < s.end:
	case narrow && j.inPaper:
		value, _ := j.horner(s.middle(), 0)
		j.probe(s, s.middle(), 0, value)
	case narrow:
		j.probeAnywhere(s, s.middle())
	case j.inPaper:
		j.probeWideInPaper(s)
	default:
		j.probeWideAnywhere(s)
	}
}

func (j *Judge) probeWideAnywhere(s span) {
	mu := j.margin()
	first, last := s.lo+mu, s.hi-mu
	j.probeAnywhere(s, first)
	j.probeAnywhere(s, last)
	for i := s.first + 1; i < s.end; i++ {
		if t := (span{lo: j.roots[i-1].Float(), hi: j.roots[i].Float()}).middle(); first < t && t < last {
			j.probeAnywhere(s, t)
		}
	}
}

// probeAnywhere blames the span if t is a loose probe. It assumes nothing of the
// roots: S is taken at t, as for a point, and complex roots count too.
func (j *Judge) probeAnywhere(s span, t float64) {
	mu := max(j.margin(), subnormalMargin)
	if j.kinds.Has(Loose) || j.nearRoot(t, 0, mu) || !j.p.isOutside(t, 2*noise) {
		return
	}
	if r := j.p.residualAt(complex(t, 0)); !(r.least > math.Ldexp(j.tol.W, 1-r.gain)+floor) {
		return
	}
	if j.allReal || j.p.overDisc(complex(t, 0), mu).least > 0 {
		j.blameLoose(s, t)
	}
}

// nearRoot reports whether a real root may be within μ of base+offset. The offset is 0
// or ±μ, so μ±offset is exact.
func (j *Judge) nearRoot(base, offset, mu float64) bool {
	for _, r := range j.roots {
		if compareGap(base, r.Lo, mu+offset) <= 0 && compareGap(r.Hi, base, mu-offset) <= 0 {
			return true
		}
	}
	return false
}

func (j *Judge) describeProbe(t float64) string {
	r := j.p.residualAt(complex(t, 0))
	// The values may be beyond float64's range.
	unscaled := func(x float64) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(x), r.gain) }
	limit := unscaled(2 * noise * r.size)
	if j.inPaper {
		limit = big.NewFloat(j.looseLimit())
	} else if given := big.NewFloat(2 * j.tol.W); given.Cmp(limit) > 0 {
		limit = given
	}
	return fmt.Sprintf(" covers %v, where |p| is %.3g, above the limit %.3g, and no root is within %.3g", t, unscaled(r.estimate), limit, j.margin())
}
