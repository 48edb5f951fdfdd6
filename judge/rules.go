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
}

// WithDefaults returns the rules with the default in place of each 0 that stands for one.
func (r Rules) WithDefaults() Rules {
	r.Ulps = cmp.Or(r.Ulps, DefaultUlps)
	return r
}

// Validate returns an error unless answers can be judged by the rules.
func (r Rules) Validate() error { return cmp.Or(r.Tol.Validate(), ValidateUlps(r.Ulps)) }

// Judge returns a new judge. It reports the allowed kinds too.
func (r Rules) Judge() *Judge { return &Judge{Tol: r.Tol, Ulps: r.Ulps} }

// Tolerances are τ_x, τ_w and τ_c: how narrow an enclosure of a simple root
// should be, how small a value counts as zero, and how narrow a cluster should be.
type Tolerances struct{ X, W, C float64 }

// PaperTolerances returns the tolerances of the sweep in Mascarenhas's paper.
func PaperTolerances() Tolerances { return Tolerances{X: 1e-6, W: 1e-6, C: 1e-3} }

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

// DefaultUlps is the backward error that a point may have unless told otherwise, in units of 2^−52.
const DefaultUlps = 1e6

// ValidateUlps returns an error unless ulps is positive and below 2^52, at which every point would be a root.
func ValidateUlps(ulps float64) error {
	if ulps > 0 && ulps < 1<<52 {
		return nil
	}
	return fmt.Errorf("a backward error must be more than 0 and less than 2^52 ulps, not %v", ulps)
}
