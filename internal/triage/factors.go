package triage

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// factors is a polynomial as a product. Where its roots are not floats it is only near
// the case that it came from, which does no harm: every candidate is judged for itself.
type factors struct {
	leading      float64
	leadingZeros int
	reals        []float64    // each as often as its multiplicity
	pairs        []complex128 // one of each two conjugate roots
}

func factorsOf(c *family.Case) factors {
	degree := floatpoly.Degree(c.Coef)
	f := factors{leading: c.Coef[degree], leadingZeros: c.Degree() - degree}
	var others []complex128
	for _, root := range TrueRoots(c) {
		if f.reals = append(f.reals, slices.Repeat([]float64{real(root.At)}, root.Multiplicity)...); !root.IsReal() {
			others = append(others, root.At)
		}
	}
	slices.SortStableFunc(others, func(a, b complex128) int { return cmp.Compare(imag(b), imag(a)) })
	f.pairs = others[:len(others)/2]
	return f
}

// numbers lists the leading coefficient, the real roots, and both parts of each pair.
func (f factors) numbers() []float64 {
	numbers := append([]float64{f.leading}, f.reals...)
	for _, z := range f.pairs {
		numbers = append(numbers, real(z), imag(z))
	}
	return numbers
}

// withNumbers is the inverse of numbers.
func (f factors) withNumbers(numbers []float64) factors {
	parts := numbers[1+len(f.reals):]
	f.leading, f.reals, f.pairs = numbers[0], numbers[1:][:len(f.reals)], nil
	for part := range slices.Chunk(parts, 2) {
		f.pairs = append(f.pairs, complex(part[0], part[1]))
	}
	return f
}

// shifted subtracts the same amount from every root.
func (f factors) shifted(by float64) factors {
	f.reals, f.pairs = slices.Clone(f.reals), slices.Clone(f.pairs)
	for i := range f.reals {
		f.reals[i] -= by
	}
	for i := range f.pairs {
		f.pairs[i] -= complex(by, 0)
	}
	return f
}

// coefficients multiplies the factors out. It takes the small roots first, so that
// the bits which cancel among them are gone before a large root would round them.
func (f factors) coefficients() []float64 {
	type factor struct {
		size float64
		coef []float64
	}
	var all []factor
	for _, x := range f.reals {
		all = append(all, factor{math.Abs(x), []float64{-x, 1}})
	}
	for _, z := range f.pairs {
		re, im := real(z), imag(z)
		all = append(all, factor{cmplx.Abs(z), []float64{float64(re*re) + float64(im*im), -2 * re, 1}})
	}
	slices.SortStableFunc(all, func(a, b factor) int { return cmp.Compare(a.size, b.size) })
	coef := []float64{f.leading}
	for _, next := range all {
		product := make([]float64, len(coef)+len(next.coef)-1)
		for i, a := range next.coef {
			for k, b := range coef {
				product[i+k] += float64(a * b)
			}
		}
		coef = product
	}
	return append(coef, make([]float64, f.leadingZeros)...)
}

// Product returns the coefficients of the polynomial with these real roots, and with each of the pairs and its conjugate.
func Product(leading float64, reals []float64, pairs []complex128) []float64 {
	return factors{leading: leading, reals: reals, pairs: pairs}.coefficients()
}
