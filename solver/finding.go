package solver

// kept is a span that the search could not rule out.
type kept struct {
	lo, hi float64
	code   float64 // its index in findingOf
}

// reason says why a span was kept.
type reason float64

const (
	settled        reason = iota // it is a cluster, or a bracket that is narrow enough
	exactRoot                    // the same, and f is exactly 0 at a point of it
	narrow                       // it is too narrow to go on with
	narrowBreak                  // the same, and f may not be continuous on it
	waitingBracket               // the budget ran out
	waitingPiece                 // the same, before f was proved continuous on it
)

// keep is told the sign of f' on all of x, or unknown.
func (s *Solver) keep(x span, direction sign, why reason) {
	s.trace(Keep, x, reading{})
	s.kept.push(kept{x.lo, x.hi, codeOf(x.signLo, x.signHi, direction, why)})
}

// codeOf takes the signs as digits in base 3.
func codeOf(signLo, signHi, direction sign, why reason) float64 {
	return float64(signLo) + float64(3*signHi) + float64(9*direction) + float64(27*why) + (1 + 3 + 9)
}

func (s *Solver) keepCluster(x span, exact bool) {
	why := settled
	if exact {
		why = exactRoot
	}
	s.keep(x, unknown, why)
}

// keepUnsearched keeps all that still waits, and reports whether the budget cut the search short.
func (s *Solver) keepUnsearched() bool {
	before := s.kept.len()
	for i := range s.pieces.take(s.pieces.len()) {
		s.keep(s.pieces.at(i).span, unknown, waitingPiece)
	}
	for i := range s.clusters.take(s.clusters.len()) {
		s.keep(s.clusters.at(i).piece, unknown, waitingPiece)
	}
	for i := range s.brackets.take(s.brackets.len()) {
		b := s.brackets.at(i)
		s.keep(b.span, b.direction, waitingBracket)
	}
	return s.kept.len() > before
}

// finding is one or more kept spans: their enclosure, and what decides how it joins another.
type finding struct {
	Enclosure
	broken    bool // f may not be continuous on it
	undecided bool // it was kept for being narrow, not for f being negligible
}

// prove applies the intermediate value theorem, given whether a root is known already.
func (f *finding) prove(exists bool) {
	exists = exists || !f.broken && f.SignLo*f.SignHi == Negative
	switch {
	case exists && f.SignDeriv != Unknown:
		f.Status = Unique
	case exists:
		f.Status = Exists
	default:
		f.Status = Possible
	}
}

// findingOf has the finding of every code, but for its ends. Looking it up spares the processor branches that it cannot foresee.
var findingOf = func() (all [27 * int(waitingPiece+1)]finding) {
	signs := []sign{negative, unknown, positive}
	for why := settled; why <= waitingPiece; why++ {
		for i := range 27 {
			signLo, signHi, direction := signs[i%3], signs[i/3%3], signs[i/9]
			f := &all[int(codeOf(signLo, signHi, direction, why))]
			f.SignLo, f.SignHi, f.SignDeriv = Sign(signLo), Sign(signHi), Sign(direction)
			f.broken, f.undecided, f.Unsearched = why == narrowBreak || why == waitingPiece, why == narrow || why == narrowBreak, why >= waitingBracket
			f.prove(why == exactRoot)
		}
	}
	return all
}()
