package triage

import (
	"iter"
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// These moves rid a case of a trait, even where that takes more digits: they turn x³ into (x−1)(x−2)(x−3).

// reducingMoves returns the moves that decide which traits a failure needs. Thorough ones also simplify each number by itself.
func reducingMoves(s specimen, thorough bool) []move {
	n := neighbours{from: s.recipe, precision: s.Precision, factors: factorsOf(&s.Case), coarse: !thorough}
	n.dropSettings()
	n.lowerDegree()
	n.fillLeadingZeros()
	n.renumberRoots()
	n.replaceRoots()
	n.centre()
	n.simplifyNumbers(s)
	return n.moves
}

// fillLeadingZeros keeps the number of coefficients, and gives the polynomial further roots.
func (n *neighbours) fillLeadingZeros() {
	for _, first := range []float64{1, 5} {
		n.withFactors(func(f *factors) {
			for k := range f.leadingZeros {
				f.reals = append(f.reals, first+float64(k))
			}
			f.leadingZeros = 0
		})
	}
}

// plainScales returns 1, and powers of two of the size of the smallest and of the largest root.
func (n *neighbours) plainScales() []float64 {
	places := slices.Clone(n.factors.pairs)
	for _, x := range n.factors.reals {
		places = append(places, complex(x, 0))
	}
	least, greatest := rootSizes(places)
	scales := []float64{1, roundToBits(least/float64(len(places)+1), 1), roundToBits(greatest, 1)}
	return slices.DeleteFunc(scales, func(scale float64) bool { return scale != 1 && 1/largeNumber < scale && scale < largeNumber })
}

// renumberRoots puts 1, 2, 3… times a scale in place of all the roots. It tries that
// as it is, with the signs kept, and with 0 and the multiplicities kept as well.
func (n *neighbours) renumberRoots() {
	for _, scale := range n.plainScales() {
		for kept := range 3 {
			n.withFactors(func(f *factors) {
				next := 0.0
				for i, x := range n.factors.reals {
					if kept < 2 || x != 0 && (i == 0 || x != n.factors.reals[i-1]) {
						next += scale
					}
					switch {
					case kept == 2 && x == 0:
					case kept > 0 && x < 0:
						f.reals[i] = -next
					default:
						f.reals[i] = next
					}
				}
				for i := range f.pairs {
					f.pairs[i] = complex(scale, float64(i+1)*scale)
				}
			})
		}
	}
}

// replaceRoots changes one root at a time, and leaves the others to keep the failure.
func (n *neighbours) replaceRoots() {
	reals := n.factors.reals
	for _, scale := range n.plainScales() {
		unused := scale
		for range reals {
			if slices.ContainsFunc(reals, func(x float64) bool { return math.Abs(math.Abs(x)-unused) < scale/2 }) {
				unused += scale
			}
		}
		for from, to := range equalRuns(reals) {
			n.withFactors(func(f *factors) { copy(f.reals[from:], slices.Repeat([]float64{unused}, to-from)) })
			n.withFactors(func(f *factors) { f.reals[to-1] = unused })
		}
	}
	for from, to := range equalRuns(reals) {
		for _, gap := range []float64{0x1p-8, 0x1p-16, 0x1p-24} {
			n.withFactors(func(f *factors) {
				for i := from; i < to; i++ {
					f.reals[i] *= 1 + float64(i-from)*gap
				}
			})
		}
	}
	for i, z := range n.factors.pairs {
		n.withFactors(func(f *factors) {
			f.pairs, f.reals = without(f.pairs, i, i+1), append(f.reals, real(z)-imag(z), real(z)+imag(z))
		})
	}
	for _, by := range []float64{-1, 1, -2, 2} {
		n.withFactors(func(f *factors) { *f = f.shifted(by) })
	}
}

// centre moves the mean of the roots to 0. It works on the coefficients, so (x−1)³ + 2 becomes just x³ + 2.
func (n *neighbours) centre() {
	degree := floatpoly.Degree(n.from.Coef)
	n.add(func(p *family.Polynomial) bool {
		if degree < 2 {
			return false
		}
		mean := -p.Coef[degree-1] / p.Coef[degree] / float64(degree)
		for done := range degree {
			for k := degree - 1; k >= done; k-- {
				p.Coef[k] += float64(mean * p.Coef[k+1])
			}
		}
		moveEnds(p, func(end float64) float64 { return end - mean })
		return true
	})
}

// equalRuns yields where each distinct number of a sorted list begins and ends.
func equalRuns(sorted []float64) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for from, to := 0, 0; from < len(sorted); from = to {
			for to++; to < len(sorted) && sorted[to] == sorted[from]; {
				to++
			}
			if !yield(from, to) {
				return
			}
		}
	}
}
