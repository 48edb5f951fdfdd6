package solver

import (
	"fmt"
	"math"
)

// DefaultBudget is the number of evaluations that a solve may make unless told otherwise.
const DefaultBudget = 2_000_000

// Settings control a solve. All tolerances are absolute. The zero value asks
// for enclosures as narrow as the function's bounds allow.
type Settings struct {
	// TolX is the width at which the enclosure of a simple root is narrow enough.
	TolX float64
	// TolW is the size below which a value of f is negligible. At each point it
	// is raised to 16 times the width of the bounds on f there.
	TolW float64
	// TolC is the resolution of a cluster of roots. √TolX is a good choice.
	TolC float64
	// GrowTolW keeps each raise of TolW for the rest of the solve, as the paper
	// does. Noise in one place then blurs the roots in all others.
	GrowTolW bool
	// Budget is the number of evaluations after which the search stops, give
	// or take the batch under way. Zero means DefaultBudget.
	Budget int
	// Trace, if set, is told of every step.
	Trace func(Step)
}

// Validate reports a tolerance that is negative or not finite, or a negative budget.
func (s Settings) Validate() error { return s.validate() }

func (s *Settings) validate() error {
	for i, tolerance := range [...]*float64{&s.TolX, &s.TolW, &s.TolC} {
		if !(*tolerance >= 0 && *tolerance <= math.MaxFloat64) {
			return fmt.Errorf("tol_%c is %v: a tolerance must be finite and not negative", "xwc"[i], *tolerance)
		}
	}
	if s.Budget < 0 {
		return fmt.Errorf("the budget is %d: it must not be negative", s.Budget)
	}
	return nil
}
