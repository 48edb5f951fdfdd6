package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/interval"
)

// Section 3 of the paper: what the tolerances mean.

// probeReach·τ_x on either side of a point stays within τ_x after rounding.
const probeReach = 0.45

// isNarrow reports whether x is within τ_x, or as narrow as float64 allows.
func (s *Solver) isNarrow(x span) bool { return x.hi-x.lo <= s.settings.TolX || !canSplit(x.lo, x.hi) }

// tolW returns τ_w at a point where f lies in w.
func (s *Solver) tolW(w interval.Interval) float64 { return aboveNoise(s.settings.TolW, w) }

// aboveNoise raises a tolerance to the noise of a value in w. An overflow is not noise, and raises nothing.
func aboveNoise(tolerance float64, w interval.Interval) float64 {
	if noise := asm.NoiseFactor * (w.Hi - w.Lo); noise > tolerance && noise <= math.MaxFloat64 {
		return noise
	}
	return tolerance
}

// negligible reports whether a value in w may be zero, or is too small to tell from it.
func (s *Solver) negligible(w interval.Interval) bool {
	tolerance := s.tolW(w)
	return !(w.Lo > tolerance || w.Hi < -tolerance)
}
