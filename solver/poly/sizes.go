package poly

import (
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/internal/count"
)

// size bounds the coefficient c of x^power by powers of two: |c| < 2^above and,
// only if c has a sign, |c| ≥ 2^below.
type size struct {
	power, below, above int
	sign                int // of c, or 0 if it may be 0
}

// signAt returns the sign of the term on one side of 0, or 0 if that is unknown.
func (c size) signAt(side int) int {
	if c.power%2 != 0 {
		return side * c.sign
	}
	return c.sign
}

// sizes describe the coefficients that may not be 0, the lowest power first.
// They are whole numbers, so nothing that follows from them is rounded or overflows.
type sizes []size

// set reports whether the first and the last of them are proved not to be 0.
// If not, the sizes of the roots have no bounds.
func (s *sizes) set(terms []asm.Term) bool {
	all := (*s)[:0]
	for i, c := range slices.Backward(terms) {
		most, least, sign := c.Up, -c.Neg, 1
		if c.Neg > c.Up {
			most, least, sign = c.Neg, -c.Up, -1
		}
		if least <= 0 {
			sign = 0
		}
		if most > 0 {
			all = append(all, size{len(terms) - 1 - i, exponentAbove(least) - 1, exponentAbove(most), sign})
		}
	}
	*s = all
	return len(all) > 0 && all[0].sign != 0 && all[len(all)-1].sign != 0
}

// exponentAbove returns the least n with |x| < 2^n, for a finite x that is not 0.
func exponentAbove(x float64) int {
	if biased := int(math.Float64bits(x) >> 52 & 0x7ff); biased > 0 {
		return biased - 1022
	}
	return math.Ilogb(x) + 1
}

// mayCancel reports whether the terms may have both signs on one side of 0.
func (s sizes) mayCancel(side int) bool {
	sign := s[0].signAt(side)
	return slices.ContainsFunc(s[1:], func(c size) bool { return c.signAt(side) != sign })
}

// largestTerm returns an n such that every term is below 2^n for |x| ≤ 2^octave.
func (s sizes) largestTerm(octave int) int {
	largest := math.MinInt
	for _, c := range s {
		largest = max(largest, c.above+c.power*octave)
	}
	return largest
}

// annulus is the numbers with 2^inner ≤ |x| ≤ 2^outer.
type annulus struct {
	inner, outer int
	terms        sizes // from the one that dominates inside it to the one that does outside
}

// appendAnnuli appends disjoint annuli, the innermost first, that hold every root
// but 0. They are what is left between the stretches where one term dominates.
//
// In an annulus, the terms before its own sum to less than half of the first, and those after
// to less than half of the last: see dominance. So it has a root only where its own may cancel.
func (s sizes) appendAnnuli(annuli []annulus) []annulus {
	first := 0
	_, inner := s.dominance(0)
	for i := 1; i < len(s); i++ {
		if s[i].sign == 0 {
			continue
		}
		if from, to := s.dominance(i); from < to {
			annuli, inner, first = append(annuli, annulus{inner, from, s[first : i+1]}), to, i
		}
	}
	return annuli
}

// dominance returns the stretch 2^from ≤ |x| ≤ 2^to on which the i-th term is at
// least 4^k times any that is k powers away. Within a factor of 4/3 of that stretch it
// is still 3^k times as large. The others then sum to less than 2·(1/3 + 1/9 + …) = 1
// times it, so there is no root. The stretch may be empty, as the nearest terms mostly show.
func (s sizes) dominance(i int) (from, to int) {
	const margin = 2    // log₂ 4
	const far = 1 << 20 // beyond any float's exponent, and small enough to multiply by a degree
	term, below, above := s[i], -far, -far
	for k := 1; below+margin < -above-margin && (k <= i || i+k < len(s)); k++ {
		if k <= i {
			below = atLeastQuotient(below, s[i-k].above-term.below, term.power-s[i-k].power)
		}
		if i+k < len(s) {
			above = atLeastQuotient(above, s[i+k].above-term.below, s[i+k].power-term.power)
		}
	}
	return below + margin, -above - margin
}

// atLeastQuotient returns max(n, ⌈a/b⌉) for b > 0, and seldom has to divide.
func atLeastQuotient(n, a, b int) int {
	switch {
	case a <= n*b:
		return n
	case b == 1:
		return a
	}
	return count.DivideUp(a, b)
}
