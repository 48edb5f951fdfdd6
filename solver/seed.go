package solver

import (
	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/internal/round"
)

// seed starts the search with a full batch of pieces, if the domain can be cut evenly.
func (s *Solver) seed() {
	lo, hi := s.lo, s.hi
	// With 16 floats to a piece, rounding cannot put the cuts out of order.
	if isVast(lo, hi) || !(hi-lo > 16*asm.Lanes*round.Spacing(hi)) {
		s.pushHalfway(span{lo: lo, hi: hi})
		return
	}
	s.pieces.makeRoom()
	s.run(s.kernels.QueueSeeds, asm.Lanes)
}

// seedCuts are the shares of the domain at which the first pieces start and end.
var seedCuts = func() (cuts asm.Bounds) {
	// They are moved off round numbers, which is where roots tend to be. This is a tenth
	// of 1/φ², and the golden ratio φ is the number that fractions approximate worst.
	const offset = 0.0381966011250105
	for i := 1; i < asm.Lanes; i++ {
		cuts.Lo[i] = (float64(i) + offset) / asm.Lanes
		cuts.Hi[i-1] = cuts.Lo[i]
	}
	cuts.Hi[asm.Lanes-1] = 1
	return cuts
}()

//kernel:lanes 8
func (s *Solver) queueSeeds(n int) {
	for i := range n {
		s.pushHalfway(span{lo: s.cutAt(s.batch.seedCuts.Lo[i]), hi: s.cutAt(s.batch.seedCuts.Hi[i])})
	}
}

// cutAt gives neighbours the same cut, and the outer pieces the exact ends of the domain.
func (s *Solver) cutAt(share float64) float64 {
	if share == 1 {
		return s.hi
	}
	return s.lo + float64(share*(s.hi-s.lo))
}

func (s *Solver) pushHalfway(x span) { s.pieces.push(pieceOf(x, middle(x.lo, x.hi), halfway)) }
