package judge

import (
	"math"
	"math/bits"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/solution"
)

// passTidy is a short cut, in the paper's family, for what a good solver nearly always gives: one
// enclosure for each root, in order, apart, within the domain, and with true
// claims. If it can prove that the answer passes, it sets the quality counts and
// returns true. It blames nothing: any doubt is left to the full examination.
//
// Whether a root is simple, or an enclosure wide, is a toss-up for the CPU's
// branch predictor, so such conditions are computed as bits, and looked up.
func (j *Judge) passTidy(c *family.Case, result *solution.Result) bool {
	n := len(c.Roots)
	if len(result.Roots) != n || n == 0 || !result.Complete || result.Roots[0].Lo < c.Lo || result.Roots[n-1].Hi > c.Hi {
		return false
	}
	counts, ok := tidyClaims(c.Roots, result.Roots, uint(bit(c.Negative)^c.Degree())&1)
	if !ok {
		return false
	}
	// A case has fewer than 64 roots, so a word has a bit for each enclosure.
	var overTolX, mayHaveProbes uint64
	total, tolX, mu := 0.0, j.tol.X, j.margin()
	for i := range result.Roots {
		width := result.Roots[i].Hi - result.Roots[i].Lo
		if width == tolX { // rounding may hide which is greater
			return false
		}
		total, overTolX, mayHaveProbes = total+width, overTolX<<1|uint64(bit(width > tolX)), mayHaveProbes<<1|uint64(bit(width >= 2*mu))
	}
	for rest := mayHaveProbes; rest != 0; {
		first := bits.Len64(rest) - 1
		last := bits.TrailingZeros64(rest)
		if rest &^= 1<<(first&63) | 1<<(last&63); !j.clearlyTight(c, &result.Roots[n-1-first], &result.Roots[n-1-last], mu) {
			return false
		}
	}
	wideSimple := bits.OnesCount64(overTolX & counts.simple)
	if wideSimple > 0 && !j.clearlyNarrow(c, result) {
		return false
	}
	q := &j.quality
	*q = Quality{}
	q.Roots, q.Enclosures, q.WideSimple, q.Width = int64(n), int64(n), int64(wideSimple), widthOf(total)
	q.Unproved, q.UnprovedSimple = int64(counts.sum/unproved%64), int64(counts.sum/unprovedSimple%64)
	return true
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// clearlyNarrow reports whether [Narrow] surely finds no fault with a tidy answer.
func (j *Judge) clearlyNarrow(c *family.Case, result *solution.Result) bool {
	mu := j.narrowMargin()
	for i, root := range c.Roots {
		e := &result.Roots[i]
		if bit(root.Multiplicity == 1)&bit(e.Hi-e.Lo >= 2*mu) != 0 && !j.clearlyTight(c, e, e, mu) {
			return false
		}
	}
	return true
}

// clearlyTight reports whether |p| is surely below 2T at lo+μ and hi−μ of two
// enclosures. One loop of five independent chains takes no longer than one chain.
func (j *Judge) clearlyTight(c *family.Case, a, b *solution.Enclosure, mu float64) bool {
	x := float64(c.M + (bit(c.WideLo) | bit(c.WideHi)))
	t0, t1, t2, t3 := a.Lo+mu, a.Hi-mu, b.Lo+mu, b.Hi-mu
	var p0, p1, p2, p3, size float64
	for _, v := range slices.Backward(c.Coef) {
		p0, p1, p2, p3, size = p0*t0+v, p1*t1+v, p2*t2+v, p3*t3+v, size*x+math.Abs(v)
	}
	limit := formats[c.Precision].twiceT(size, j.tol.W) - hornerDoubt*size
	return math.Abs(p0) < limit && math.Abs(p1) < limit && math.Abs(p2) < limit && math.Abs(p3) < limit
}
