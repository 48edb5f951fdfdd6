package solver

import (
	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/interval"
)

// The modified Newton step, which chooses where to evaluate next. It works in
// plain floating point: a poor choice costs time, never a root. The search
// takes it eight at a time, in asm.Newton.

// steps returns Newton's step s = −w/d from a point where f, f' and f″ are
// about w, d and h, and the paper's corrected step s − h·s²/d. The correction
// is twice what Newton's step misses, so a simple root lies between the two.
func steps(w, d, h float64) (newton, corrected float64) {
	inverse := 1 / d
	newton = float64(-w * inverse)
	bend := float64(-newton * (h * inverse))
	switch {
	case bend > asm.MultipleBend:
		// The correction is the first term of Schröder's step, which also
		// lands on a root of multiplicity k, where bend is 1 − 1/k.
		return newton, newton / atLeast(1-bend, 0)
	case bend >= -0.5:
		return newton, float64(newton * (1 + bend))
	default:
		// Far from any root, or with no estimate of f″.
		return newton, newton / 2
	}
}

// secant estimates f″ from f' at two points.
func secant(t, d, near, nearDeriv float64) float64 { return (nearDeriv - d) / (near - t) }

func middleOf(w interval.Interval) float64 { return float64(w.Lo/2) + float64(w.Hi/2) }
