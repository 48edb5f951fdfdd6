package newton

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/round"
)

// Section 4 of the paper: the modified Newton step, which chooses where to evaluate
// next. It works in plain floating point: a poor choice costs time, never a root.

// MultipleBend parts a simple root, near which f·f″/f'² is 0, from a double one, where it is 1/2.
const MultipleBend = 0.25

// Derivatives are estimates of f and its derivatives at a point. The last two are NaN if unknown.
type Derivatives struct{ F, D1, D2, D3, D4, D5 float64 }

// Step is an estimate of the way from a point to the nearest root.
type Step struct {
	ToRoot float64
	// Past is how much farther to go so as to cross a simple root, as the paper does: by as much as
	// Newton's step misses it. It is 0 if the root is multiple, or if ToRoot is too good to need it.
	Past         float64
	Multiplicity float64 // of the root
	Bend         float64 // f·f″/f'²
}

// Modified returns the step. For a polynomial it is Σu^k/Σu^(k+1), where u runs over the reciprocal
// distances to all roots, and k is as high as the derivatives allow. The nearest root rules both sums,
// whatever its multiplicity. Near a simple root, with s Newton's step,
// ToRoot is about s·(1 + bend/2), so ToRoot + Past is the paper's s·(1 + bend) where s falls short.
func Modified(d Derivatives) Step {
	inverse := 1 / d.D1
	s := float64(-d.F * inverse)

	// f(t + s·y)/f(t) = 1 − y + q2·y² + q3·y³ + …
	unit, square := -s*inverse, s*s
	q2, q3 := float64(d.D2/2*unit), float64(d.D3*(1.0/6)*s*unit)
	q4, q5 := float64(d.D4*(1.0/24)*unit*square), float64(d.D5*(1.0/120)*s*unit*square)

	// Newton's identities give the sums of the powers of s·u, the first of which is 1.
	sum2 := 1 - float64(2*q2)
	sum3 := 1 - float64(3*q2) - float64(3*q3)
	sum4 := sum3 - float64(q2*sum2) - (q3 + float64(4*q4))
	sum5 := sum4 - float64(q2*sum3) - (float64(q3*sum2) + (q4 + float64(5*q5)))

	even, odd := sum4, sum5
	if math.IsNaN(d.D4) {
		even, odd = sum2, sum3
	}
	// Only complex roots make an even sum negative, and there is no real root near to aim at.
	stretch := round.AtLeast(even, 0) / odd
	step := Step{ToRoot: float64(s * stretch), Multiplicity: even * stretch * stretch, Bend: float64(2 * q2)}
	if !math.IsNaN(d.D4) {
		step.Multiplicity *= stretch * stretch
	} else if !step.IsMultiple() {
		step.Past = math.Copysign(step.ToRoot-s, s)
	}
	return step
}

// IsMultiple reports whether the root looks multiple, or is one of several.
func (s Step) IsMultiple() bool { return math.Abs(s.Bend) > MultipleBend }

// Secant estimates f″ from f' at two points.
func Secant(t, deriv, near, nearDeriv float64) float64 { return (nearDeriv - deriv) / (near - t) }

// UpToThird returns the derivatives of a function of which at most three are known. Where f″ is NaN it
// is the [Secant], or else 0. Where f‴ is NaN it is that of a lone root of the multiplicity that f″
// suggests, which makes the modified step Schröder's, s/(1−bend).
func UpToThird(f, d1, d2, d3, secant float64) Derivatives {
	d := Derivatives{f, d1, d2, d3, math.NaN(), math.NaN()}
	if math.IsNaN(d.D2) {
		d.D2 = secant
	}
	if math.IsNaN(d.D2) {
		d.D2 = 0
	}
	if math.IsNaN(d.D3) {
		d.D3 = 0
		if bend := f / d1 * (d.D2 / d1); bend > 0.5 {
			d.D3 = (2 - 1/bend) * (d.D2 / d1) * d.D2
		}
	}
	return d
}
