package solver

import "github.com/rootsweep/rootsweep/interval"

// The paper takes f to be continuous. Here it need not be.

// isBroken reports whether f may be undefined or jump in the piece in lane i.
//
//kernel:omit
func (s *Solver) isBroken(i int) bool { return s.batch.bounds.Broken[i] }

// bisectBroken closes in on a pole, a jump or an edge of f's domain. Slopes
// and signs prove nothing across one.
func (s *Solver) bisectBroken(x span) {
	if s.isNarrow(x) {
		s.keep(x, unknown, narrowBreak)
		return
	}
	t := middle(x.lo, x.hi)
	s.trace(Bisect, x, reading{t: t, value: interval.Entire()})
	s.pushHalfway(span{lo: x.lo, hi: t, signLo: x.signLo})
	s.pushHalfway(span{lo: t, hi: x.hi, signHi: x.signHi})
}
