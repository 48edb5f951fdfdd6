package judge

import (
	"math/big"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
	"github.com/rootsweep/rootsweep/solution"
)

// truth is all that the judge asks of a case: its roots, and through p its size and bounds on its values.
// Here a solution.Sign of 0 means that the value is zero.
type truth struct {
	c     *family.Case
	p     polynomial
	roots []family.RealRoot
	// gapSign[i] is the sign of p just below root i, or above all roots if there is no root i.
	gapSign []solution.Sign
	domain  span
	allReal bool // p has no other roots
	inPaper bool // the roots are small whole numbers, and the paper's own limits apply

	// These are found only when they are needed.
	size        float64 // Σ|c_k|·X^k, or 0
	critical    []floatpoly.Root
	hasCritical bool
	isolator    floatpoly.Isolator
}

// span is an interval, with the roots that it holds: those from first up to end.
type span struct {
	lo, hi     float64
	first, end int
}

func (t *truth) learn(c *family.Case) {
	t.c, t.roots, t.size, t.hasCritical = c, c.AppendRealRoots(t.roots[:0]), 0, false
	t.inPaper = c.Family == family.Wilkinson
	t.p.set(c.Coef, c.Precision)
	n, unknown := len(t.roots), t.p.degree()
	t.gapSign = slices.Grow(t.gapSign[:0], n+1)[:n+1]
	isNegative := bit(c.Negative) | bit(!t.inPaper)&bit(t.p.leading() < 0) // a toss-up, so not a branch
	sign := solution.Sign(1 - 2*isNegative)
	t.gapSign[n] = sign
	for i := n - 1; i >= 0; i-- {
		sign *= solution.Sign(1 - 2*(t.roots[i].Multiplicity&1))
		t.gapSign[i], unknown = sign, unknown-t.roots[i].Multiplicity
	}
	t.allReal, t.domain = unknown == 0, t.locate(c.Lo, c.Hi, 0)
	if t.inPaper {
		// Its domains hold every root. One that did not would be a fault, and shows as lost roots.
		t.domain.first, t.domain.end = 0, n
	}
}

// locate finds the roots in [lo, hi]. Those before from are known to be below lo.
// No float lies between a root and its Lo or Hi, so these decide.
func (t *truth) locate(lo, hi float64, from int) span {
	roots, first := t.roots, from
	for first < len(roots) && roots[first].Lo < lo {
		first++
	}
	end := first
	for end < len(roots) && roots[end].Hi <= hi {
		end++
	}
	return span{lo, hi, first, end}
}

func (t *truth) oneSimpleRoot(s span) bool {
	return s.end == s.first+1 && t.roots[s.first].Multiplicity == 1
}

// signAt returns the sign of p(x), or of its limit if x is infinite.
func (t *truth) signAt(x float64) solution.Sign {
	if s := t.locate(x, x, 0); s.first == s.end {
		return t.gapSign[s.first]
	}
	return 0
}

func rational(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
