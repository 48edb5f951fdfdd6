// Package tolerance derives one of the solver's tolerances from another.
package tolerance

import "math"

// DefaultC returns the τ_c that goes with τ_x where none is given. It is √τ_x, as the paper suggests.
func DefaultC(tolX float64) float64 { return math.Sqrt(tolX) }
