package triage

import (
	"iter"
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// neighbours gathers the moves from one specimen outside the paper's family. It changes
// the polynomial both as a list of coefficients and as a product, since a failure
// may hang on either.
type neighbours struct {
	from      family.Polynomial
	precision family.Precision
	factors   factors
	coarse    bool // numbers are rounded only all together
	moves     []move
}

// polynomialMoves returns the moves from a specimen, the boldest first.
func polynomialMoves(s specimen) []move {
	n := neighbours{from: s.recipe, precision: s.Precision, factors: factorsOf(&s.Case)}
	n.dropSettings()
	n.lowerDegree()
	n.simplifyNumbers(s)
	return n.moves
}

func (n *neighbours) simplifyNumbers(s specimen) {
	n.rescale()
	n.round(n.factors.numbers(), func(p *family.Polynomial, numbers []float64) { n.setRoots(p, n.factors.withNumbers(numbers)) })
	n.round(s.Coef, func(p *family.Polynomial, coef []float64) { p.Coef = coef })
	n.shift()
	n.narrowDomain()
	n.round([]float64{s.Lo, s.Hi}, func(p *family.Polynomial, ends []float64) {
		// An end that is left open stays so, unless it is the one that is rounded.
		if ends[0] != s.Lo {
			p.Lo = &ends[0]
		}
		if ends[1] != s.Hi {
			p.Hi = &ends[1]
		}
	})
}

// shrunkID is the id of a case that shrinking has made: that of a file's only line.
const shrunkID = 1

// add makes a move of an edit, which gets a copy of the polynomial and may decline.
func (n *neighbours) add(edit func(p *family.Polynomial) bool) {
	n.moves = append(n.moves, func() (specimen, bool) {
		p := n.from
		if p.ID, p.Coef = shrunkID, slices.Clone(p.Coef); !edit(&p) || isSame(p, n.from) {
			return specimen{}, false
		}
		c, err := p.CaseIn(n.precision) // an edit may overflow, or leave no polynomial or no domain
		p.Coef = c.Coef                 // as they were rounded
		return specimen{c, p}, err == nil
	})
}

func (n *neighbours) always(edit func(p *family.Polynomial)) {
	n.add(func(p *family.Polynomial) bool { edit(p); return true })
}

// withFactors makes a move of an edit that keeps the real roots in their places in the list.
func (n *neighbours) withFactors(edit func(f *factors)) {
	n.always(func(p *family.Polynomial) {
		f := n.factors.shifted(0) // a copy
		edit(&f)
		n.setRoots(p, f)
	})
}

func (n *neighbours) dropSettings() {
	n.always(func(p *family.Polynomial) { p.TolX, p.TolW, p.TolC = nil, nil, nil })
	n.always(func(p *family.Polynomial) { p.Lo, p.Hi = nil, nil })
	n.always(func(p *family.Polynomial) { p.Lo = nil })
	n.always(func(p *family.Polynomial) { p.Hi = nil })
}

func (n *neighbours) lowerDegree() {
	product := func(change func(f *factors)) {
		n.always(func(p *family.Polynomial) {
			f := n.factors
			change(&f)
			p.Coef = f.coefficients()
		})
	}
	for from, to := range runs(len(n.factors.pairs)) {
		product(func(f *factors) { f.pairs = without(f.pairs, from, to) })
	}
	for from, to := range runs(len(n.factors.reals)) {
		product(func(f *factors) { f.reals = without(f.reals, from, to) })
	}
	for from, to := range runs(len(n.from.Coef)) {
		n.always(func(p *family.Polynomial) { p.Coef = without(p.Coef, from, to) })
	}
	for i, z := range n.factors.pairs {
		for _, x := range []float64{real(z), imag(z)} {
			product(func(f *factors) { f.pairs, f.reals = without(f.pairs, i, i+1), append(slices.Clone(f.reals), x) })
		}
	}
}

// runs yields the whole of a list of n things, then its halves, its quarters, and at last each one.
func runs(n int) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for size := n; size > 0; size = min(size-1, (size+1)/2) {
			for from := 0; from < n; from += size {
				if !yield(from, min(from+size, n)) {
					return
				}
			}
		}
	}
}

func without[T any](list []T, from, to int) []T { return slices.Concat(list[:from], list[to:]) }

// rescale multiplies p, or all its roots, by powers of two and by −1.
func (n *neighbours) rescale() {
	degree := floatpoly.Degree(n.from.Coef)
	// scale multiplies the roots by 2^j, and the leading coefficient by 2^k.
	scale := func(j, k int) {
		n.always(func(p *family.Polynomial) {
			for i, c := range p.Coef {
				p.Coef[i] = math.Ldexp(c, k+(degree-i)*j)
			}
			moveEnds(p, func(end float64) float64 {
				return min(max(math.Ldexp(end, j), -n.precision.Largest()), n.precision.Largest())
			})
		})
	}
	normal := -math.Ilogb(n.factors.leading)
	scale(0, normal)
	for step := 1024; step > 0; step /= 2 {
		for _, j := range []int{-step, step} {
			scale(j, normal)
			scale(j, 0)
			scale(j, -degree*j)
			scale(0, j)
		}
	}
	for _, divisor := range []float64{n.factors.leading, -1} {
		n.always(func(p *family.Polynomial) {
			for i := range p.Coef {
				p.Coef[i] /= divisor
			}
		})
	}
	n.always(func(p *family.Polynomial) {
		for i := degree - 1; i >= 0; i -= 2 {
			p.Coef[i] = -p.Coef[i]
		}
		p.Lo, p.Hi = p.Hi, p.Lo
		moveEnds(p, func(end float64) float64 { return -end })
	})
}

// round tries each rounding on all the numbers, then on those of one size, such as a
// multiple root or two opposite ones, and on each alone. Set puts them into a polynomial.
func (n *neighbours) round(numbers []float64, set func(p *family.Polynomial, numbers []float64)) {
	roundWhere := func(chosen func(i int) bool) {
		for _, rounding := range roundings {
			n.add(func(p *family.Polynomial) bool {
				rounded := slices.Clone(numbers)
				for i, x := range numbers {
					if chosen(i) {
						rounded[i] = rounding(x)
					}
				}
				if slices.Equal(rounded, numbers) {
					return false
				}
				set(p, rounded)
				return true
			})
		}
	}
	roundWhere(func(int) bool { return true })
	if n.coarse {
		return
	}
	for one, x := range numbers {
		sameSize := func(y float64) bool { return math.Abs(y) == math.Abs(x) }
		if slices.IndexFunc(numbers, sameSize) == one && slices.ContainsFunc(numbers[one+1:], sameSize) {
			roundWhere(func(i int) bool { return sameSize(numbers[i]) })
		}
		roundWhere(func(i int) bool { return i == one })
	}
}

// narrowDomain tries short domains around each real root, with the root inside or at an end.
func (n *neighbours) narrowDomain() {
	for _, root := range slices.Compact(slices.Clone(n.factors.reals)) {
		step := max(roundToBits(math.Abs(root)/2, 1), bit(root == 0))
		if 1 <= math.Abs(root) && math.Abs(root) < largeNumber {
			step = 1
		}
		below, above := step*math.Ceil(root/step-1), step*math.Floor(root/step+1)
		for _, ends := range [][2]float64{{below, above}, {below, above + step}, {root, above}, {below, root}} {
			n.always(func(p *family.Polynomial) { p.Lo, p.Hi = &ends[0], &ends[1] })
		}
	}
}

// shift moves all the roots, so that one of them comes to lie near 0 or 1.
func (n *neighbours) shift() {
	for _, x := range slices.Compact(n.factors.numbers()[1:]) {
		for _, by := range []float64{roundToBits(x, 4), roundToBits(x, 4) - 1} {
			n.withFactors(func(f *factors) { *f = f.shifted(by) })
		}
	}
}

// setRoots makes p a product with as many real roots as before. An end of the
// domain that was on a root, or one float beside it, follows that root. Any other keeps its place among them if it can.
func (n *neighbours) setRoots(p *family.Polynomial, f factors) {
	p.Coef = f.coefficients()
	moveEnds(p, func(end float64) float64 {
		for i, root := range n.factors.reals {
			if root == end {
				return f.reals[i]
			}
			if n.precision.Next(root, end) == end {
				return n.precision.Next(f.reals[i], math.Copysign(n.precision.Largest(), end-root))
			}
		}
		return keepPlace(end, n.factors.reals, f.reals)
	})
}

// keepPlace returns an end that has as many of the new roots below it as it had of the old.
func keepPlace(end float64, old, changed []float64) float64 {
	below, _ := slices.BinarySearch(old, end)
	roots := slices.Sorted(slices.Values(changed))
	now, isRoot := slices.BinarySearch(roots, end)
	switch {
	case now == below && !isRoot, len(roots) != len(old):
		return end
	case below == 0:
		return roots[0] - max(math.Abs(roots[0]), bit(roots[0] == 0))
	case below == len(roots):
		return roots[below-1] + max(math.Abs(roots[below-1]), bit(roots[below-1] == 0))
	default:
		return roots[below-1]/2 + roots[below]/2
	}
}

func moveEnds(p *family.Polynomial, to func(end float64) float64) {
	for _, end := range []**float64{&p.Lo, &p.Hi} {
		if *end != nil {
			*end = new(to(**end))
		}
	}
}
