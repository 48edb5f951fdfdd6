package judge

import (
	"cmp"
	"fmt"
	"math"

	"github.com/rootsweep/rootsweep/family"
)

// Rules are all that decides a verdict, besides the case and the answer.
type Rules struct {
	Tol   Tolerances // those of the sweep, before they are scaled to a case
	Ulps  float64    // the backward error that a point may have
	Allow KindSet    // the kinds that do not fail a case

	// Precision is that of the cases, and decides the default and the range of Ulps.
	Precision family.Precision
	Require   Requirements
	// WithinTol lets a point be as far as τ_x from where it would otherwise count.
	WithinTol bool
}

// WithDefaults returns the rules with the default in place of each 0 that stands for one.
func (r Rules) WithDefaults() Rules {
	r.Ulps = cmp.Or(r.Ulps, DefaultUlpsFor(r.Precision))
	return r
}

// Validate returns an error unless answers can be judged by the rules.
func (r Rules) Validate() error {
	return cmp.Or(r.Tol.Validate(), ValidateUlpsFor(r.Precision, r.Ulps), r.Require.validate())
}

// Judge returns a new judge. It reports the allowed kinds too.
func (r Rules) Judge() *Judge {
	return &Judge{Tol: r.Tol, Ulps: r.Ulps, Require: r.Require, WithinTol: r.WithinTol}
}

// Tolerances are τ_x, τ_w and τ_c: how narrow an enclosure of a simple root
// should be, how small a value counts as zero, and how narrow a cluster should be.
type Tolerances struct{ X, W, C float64 }

// PaperTolerances returns the tolerances of the sweep in Mascarenhas's paper.
func PaperTolerances() Tolerances { return Tolerances{X: 1e-6, W: 1e-6, C: 1e-3} }

// DefaultTolerances returns those of a sweep in a precision, unless it is told otherwise. In float64 they are the paper's.
func DefaultTolerances(p family.Precision) Tolerances {
	if p == family.Float32 { // sound solvers find 19 in 20 of the paper's simple roots to within this τ_x
		return Tolerances{X: 1e-4, W: 1e-4, C: 1e-2}
	}
	return PaperTolerances()
}

// Validate returns an error unless all three are finite and not negative.
func (t Tolerances) Validate() error {
	for _, tol := range [...]float64{t.X, t.W, t.C} {
		if !(tol >= 0 && tol <= math.MaxFloat64) {
			return fmt.Errorf("a tolerance must be finite and not negative, not %v", tol)
		}
	}
	return nil
}

// For returns the tolerances that a solver is given for a case. See [family.Case.Tolerances].
func (t Tolerances) For(c *family.Case) Tolerances {
	t.X, t.W, t.C = c.Tolerances(t.X, t.W, t.C)
	return t
}

// DefaultUlps is the backward error that a point may have in float64 unless told otherwise, in units of 2^−52.
const DefaultUlps = 1e6

// DefaultUlpsFor returns the same for any precision, in its own ulps.
func DefaultUlpsFor(p family.Precision) float64 {
	if p == family.Float32 {
		return 1000 // about five times what the QR algorithm needs on the paper's family
	}
	return DefaultUlps
}

// ValidateUlps returns an error unless ulps is positive and below 2^52, at which every point would be a root.
func ValidateUlps(ulps float64) error { return ValidateUlpsFor(family.Float64, ulps) }

// ValidateUlpsFor is [ValidateUlps] for any precision. In float32 the limit is 2^23.
func ValidateUlpsFor(p family.Precision, ulps float64) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if ulps > 0 && ulps*p.Ulp() < 1 {
		return nil
	}
	return fmt.Errorf("a backward error must be more than 0 and less than 2^%d ulps, not %v", p.Bits()-1, ulps)
}
