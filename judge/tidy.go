package judge

import (
	"math"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/solution"
)

// maxRoots is above the number of distinct roots of any case.
const maxRoots = 64

// monotoneWidth is a distance from a simple root within which p' has no zero. At
// δ < 1/d, the root's term in p'/p = Σ eᵢ/(x−i) is above d, and the others sum to
// at most (d−1)/(1−δ) < d. And d is at most 56.
const monotoneWidth = 1.0 / 64

// passTidy is a short cut, in the paper's family, for what a good solver nearly always gives: one
// enclosure for each root, in order, apart, within the domain, and with true
// claims. If it can prove that the answer passes, it sets the quality counts and
// returns true. It blames nothing: any doubt is left to the full examination.
//
// Whether a root is simple, or an enclosure wide, is a toss-up for the CPU's
// branch predictor, so such conditions are computed as the numbers 0 and 1.
func (j *Judge) passTidy(c *family.Case, result *solution.Result) bool {
	n := len(c.Roots)
	if len(result.Roots) != n || n == 0 || !result.Complete || result.Roots[0].Lo < c.Lo || result.Roots[n-1].Hi > c.Hi {
		return false
	}
	var (
		wide              [maxRoots]uint8 // the enclosures that may have probes
		wides             int
		doubt, wideSimple int
		total             float64
		unproved          int
		unprovedSimple    int
		tolX, mu          = j.tol.X, j.margin()
		twoMu             = 2 * mu
		below             = 1 - 2*(bit(c.Negative)^c.Degree()&1) // the sign of p below the root
	)
	for i, root := range c.Roots {
		e, at := &result.Roots[i], float64(root.At)
		// Enclosures this near their roots are apart, and have no probes k+½.
		if !(at-0.5 < e.Lo && e.Lo <= at && at <= e.Hi && e.Hi < at+0.5) {
			return false
		}
		above := below * (1 - 2*(root.Multiplicity&1))
		width, simple := e.Hi-e.Lo, bit(root.Multiplicity == 1)
		doubt |= unless(e.SignLo, below*bit(e.Lo < at)) | unless(e.SignHi, above*bit(at < e.Hi)) |
			unless(e.SignDeriv, above*(simple&bit(width <= monotoneWidth))) |
			bit(int(e.Status) > int(solution.Exists)+simple) |
			bit(width == tolX) // rounding may hide which is greater
		wideSimple += simple & bit(width > tolX)
		unproved += claimsNoRoot(e)
		unprovedSimple += simple & bit(e.Status != solution.Unique)
		wide[wides%maxRoots] = uint8(i)
		wides += bit(width >= twoMu)
		total, below = total+width, above
	}
	if doubt != 0 {
		return false
	}
	for i := 0; i < wides; i += 2 {
		if !j.clearlyTight(c, &result.Roots[wide[i]], &result.Roots[wide[min(i+1, wides-1)]], mu) {
			return false
		}
	}
	if wideSimple > 0 && !j.clearlyNarrow(c, result) {
		return false
	}
	q := &j.quality
	*q = Quality{}
	q.Roots, q.Enclosures, q.WideSimple, q.Width = int64(n), int64(n), int64(wideSimple), widthOf(total)
	q.Unproved, q.UnprovedSimple = int64(unproved), int64(unprovedSimple)
	return true
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// unless returns 0 if a claim is Unknown or is the truth, and something else if not.
func unless(claim solution.Sign, truth int) int { return int(claim) * (int(claim) - truth) }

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
	for k := len(c.Coef) - 1; k >= 0; k-- {
		v := c.Coef[k]
		p0, p1, p2, p3, size = p0*t0+v, p1*t1+v, p2*t2+v, p3*t3+v, size*x+math.Abs(v)
	}
	limit := formats[c.Precision].twiceT(size, j.tol.W) - hornerDoubt*size
	return math.Abs(p0) < limit && math.Abs(p1) < limit && math.Abs(p2) < limit && math.Abs(p3) < limit
}
