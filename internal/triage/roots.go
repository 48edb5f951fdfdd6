package triage

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
	"github.com/rootsweep/rootsweep/judge"
)

// Root is a true root. A real one is known exactly. One that is not real has only
// an estimate in At, and a zero RealRoot.
type Root struct {
	family.RealRoot
	At complex128
}

// IsReal reports whether the root is real.
func (r Root) IsReal() bool { return r.Multiplicity > 0 }

// InDomain reports whether the root is real and within the case's domain.
func (r Root) InDomain(c *family.Case) bool { return r.IsReal() && c.Lo <= r.Lo && r.Hi <= c.Hi }

// String gives a real root as exactly as floats can, and another to six digits.
func (r Root) String() string {
	switch {
	case !r.IsReal():
		return fmt.Sprintf("about %.6g%+.6gi", real(r.At), imag(r.At))
	case r.Lo == r.Hi:
		return Decimal(r.Lo)
	default:
		return fmt.Sprintf("between %s and %s", Decimal(r.Lo), Decimal(r.Hi))
	}
}

func realRoot(r family.RealRoot) Root { return Root{r, complex(r.Float(), 0)} }

// TrueRoots returns the distinct real roots of a case, rising, and then the others.
func TrueRoots(c *family.Case) []Root {
	var roots []Root
	for _, r := range c.AppendRealRoots(nil) {
		roots = append(roots, realRoot(r))
	}
	reals := repeated(roots)
	if len(reals) == floatpoly.Degree(c.Coef) {
		return roots
	}
	return appendOthers(roots, unmatched(judge.EstimateRoots(c), reals))
}

// appendOthers appends the roots that are not real, from left to right.
func appendOthers(roots []Root, others []complex128) []Root {
	slices.SortFunc(others, func(a, b complex128) int {
		return cmp.Or(cmp.Compare(float32(real(a)), float32(real(b))), cmp.Compare(imag(a), imag(b)))
	})
	for _, z := range others {
		if math.Abs(real(z)) < 0x1p-48*math.Abs(imag(z)) { // such a real part is only noise
			z = complex(0, imag(z))
		}
		roots = append(roots, Root{At: z})
	}
	return roots
}

// repeated returns the place of each root as often as its multiplicity.
func repeated(roots []Root) []complex128 {
	var places []complex128
	for _, r := range roots {
		places = append(places, slices.Repeat([]complex128{r.At}, max(r.Multiplicity, 1))...)
	}
	return places
}

// unmatched returns the places that are left when each taker has removed the nearest.
func unmatched(places, takers []complex128) []complex128 {
	places = slices.Clone(places)
	for _, taker := range takers[:min(len(takers), len(places))] {
		i := nearest(places, taker)
		places = slices.Delete(places, i, i+1)
	}
	return places
}

// nearest returns the index of the place that is nearest to z. There must be one.
func nearest(places []complex128, z complex128) (index int) {
	for i, place := range places {
		if distance(place, z) < distance(places[index], z) {
			index = i
		}
	}
	return index
}

// distance is the largest float where it would not be finite.
func distance(a, b complex128) float64 {
	if d := cmplx.Abs(a - b); finite(d) {
		return d
	}
	return math.MaxFloat64
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// ValueAt returns p at the sum of the terms, with enough bits that a plot shows no
// rounding noise, even beside a multiple root.
func ValueAt(coef []float64, terms ...float64) *big.Float {
	precision := uint(min(1100+64*len(coef), 8192))
	x, value := new(big.Float).SetPrec(precision), new(big.Float).SetPrec(precision)
	for _, term := range terms {
		x.Add(x, big.NewFloat(term))
	}
	for _, c := range slices.Backward(coef) {
		value.Add(value.Mul(value, x), big.NewFloat(c))
	}
	return value
}

// Remainder estimates how far a real root is from its float At.
func (r Root) Remainder(coef []float64) float64 {
	if r.Lo == r.Hi || !finite(r.Hi-r.Lo) {
		return 0
	}
	part, below, above := 0.5, ValueAt(coef, r.Lo), ValueAt(coef, r.Hi)
	if below.Sign()*above.Sign() < 0 { // the secant finds it
		part, _ = below.Quo(below, above.Sub(below, above)).Float64()
	}
	if real(r.At) == r.Hi {
		part--
	}
	return part * (r.Hi - r.Lo)
}

// MultiplicityMark returns what follows a multiple root in a list, such as " (×2)".
func (r Root) MultiplicityMark() string {
	if r.Multiplicity > 1 {
		return fmt.Sprintf(" (×%d)", r.Multiplicity)
	}
	return ""
}
