package solver

import (
	"fmt"
	"math"

	"github.com/rootsweep/rootsweep/interval"
)

// Action is what a step of the search did with a piece.
type Action string

// The actions of a trace.
const (
	Exclude  Action = "exclude"  // the piece has no root
	Newton   Action = "newton"   // it is cut by the Newton step from T
	Bisect   Action = "bisect"   // f may be undefined or jump in it, so it is split at T
	Monotone Action = "monotone" // f' has one sign on it
	Expand   Action = "expand"   // f is negligible at T, so a cluster is grown from there
	Probe    Action = "probe"    // f was evaluated at T, for one of the two above
	Keep     Action = "keep"     // the piece goes into the answer; there is no T or Value
)

// Step is one entry of a trace.
type Step struct {
	Action Action
	Piece  interval.Interval
	T      float64
	Value  interval.Interval // f(T)
}

// String describes the step in one line, with numbers that read back exactly.
func (s Step) String() string {
	line := fmt.Sprintf("%-8s [%v, %v]", s.Action, s.Piece.Lo, s.Piece.Hi)
	switch s.Action {
	case Keep:
		return line
	case Bisect:
		return fmt.Sprintf("%s  at %v", line, s.T)
	default:
		return fmt.Sprintf("%s  f(%v) in [%v, %v]", line, s.T, s.Value.Lo, s.Value.Hi)
	}
}

//kernel:omit
func (s *Solver) trace(action Action, x span, at reading) {
	if s.settings.Trace != nil {
		piece, w := interval.Interval{Lo: x.lo, Hi: x.hi}, s.window
		s.settings.Trace(Step{action, scaleOutward(piece, w.Shift), math.Ldexp(at.t, w.Shift), scaleOutward(at.value, w.Gain)})
	}
}

// traceExcluded reports the piece in lane i, where f(t) means nothing if it is broken.
//
//kernel:omit
func (s *Solver) traceExcluded(p piece, i int) {
	at := reading{t: p.t, value: lane(&s.batch.bounds.Value, i)}
	if s.isBroken(i) {
		at.value = interval.Entire()
	}
	s.trace(Exclude, p.span, at)
}
