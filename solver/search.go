package solver

import (
	"math/bits"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/interval"
)

const longQueue = 8 * asm.Lanes

// search is the branch and bound. It takes the oldest pieces first, which keeps
// batches full, and keeps a hopeless spot from using up the budget of the rest.
func (s *Solver) search() {
	for !s.spent() {
		// Brackets wait for a full batch, but not behind a long queue that may spend the budget.
		brackets, nodes := len(s.brackets), s.queue.len()
		switch {
		case brackets >= bracketsPerBatch, brackets > 0 && (nodes == 0 || nodes > longQueue):
			s.narrowBrackets()
		case nodes > 0:
			s.examineBatch()
		default:
			return
		}
	}
}

// examineBatch is one round of the paper's outline. Most pieces are ruled out,
// or take a plain Newton step; which ones cannot be foreseen, so they are sorted
// by arithmetic on bits and not by branches.
func (s *Solver) examineBatch() {
	batch := s.queue.take(asm.Lanes)
	s.evaluatePieces(batch)

	var special, remainders uint
	for i := range batch {
		facts := s.newton.Facts[i%asm.Lanes]
		alive := bit(facts&asm.Excluded == 0)
		odd := bit(facts&(asm.Monotone|asm.Negligible|asm.Unusual) != 0) |
			bit(batch[i].origin == inCluster) | bit(s.pieces.Broken[i%asm.Lanes])
		special |= (alive & odd) << (uint(i) % asm.Lanes)
		remainders |= -(alive &^ odd) & remaindersOf(facts, i)
	}
	if s.settings.Trace != nil {
		s.traceBatch(batch, special)
	}
	s.pushRemainders(batch, remainders)
	for ; special != 0; special &= special - 1 {
		s.examine(batch, bits.TrailingZeros(special))
	}
}

func bit(b bool) uint {
	if b {
		return 1
	}
	return 0
}

// evaluatePieces bounds f on a batch of nodes, and takes the Newton step on all of them.
func (s *Solver) evaluatePieces(batch []node) {
	b, step := &s.pieces, &s.newton
	for i := range min(len(batch), asm.Lanes) {
		n := &batch[i]
		b.X.Lo[i], b.X.Hi[i], b.T[i] = n.lo, n.hi, n.t
		step.Near[i], step.NearDeriv[i] = n.near, n.nearDeriv
		step.Trust[i], step.Expected[i] = trust[n.origin%origins], float64(n.expected)
	}
	b.N = len(batch)
	s.counts.Pieces += b.N
	s.f.OverPieces(b)

	if b.Broken != [asm.Lanes]bool{} {
		s.broken = true
	}
	if s.settings.GrowTolW {
		for i := range batch {
			if !b.Broken[i] {
				s.tolW(lane(&b.Value, i))
			}
		}
	}
	step.TolW = s.settings.TolW
	step.Step(&b.Pieces)
}

// examine deals with a piece that is not ruled out, and needs more than the Newton step.
func (s *Solver) examine(batch []node, i int) {
	n, b, facts := &batch[i], &s.pieces, s.newton.Facts[i]
	at := reading{n.t, lane(&b.Value, i), b.D1[i]}
	switch {
	case b.Broken[i]:
		s.bisectBroken(n)
	case facts&asm.Monotone != 0:
		s.trace(Monotone, &n.span, at.t, at.value)
		s.openBracket(&n.span, at, lane(&b.Deriv, i), s.newton.Curvature[i])
	case n.origin == inCluster:
		s.keep(n.span, proof{exists: isZero(at.value)})
	case facts&asm.Negligible != 0 && (n.origin != onEdge || signOf(at.value) == Unknown):
		s.trace(Expand, &n.span, at.t, at.value)
		s.expand(&n.span, at, s.newton.Curvature[i])
	default:
		s.trace(Newton, &n.span, at.t, at.value)
		s.stepWithCare(batch, i)
	}
}

// bisectBroken closes in on a pole, a jump or an edge of f's domain. Slopes
// and signs prove nothing across one.
func (s *Solver) bisectBroken(n *node) {
	if n.hi-n.lo <= s.settings.TolX || !canSplit(n.lo, n.hi) {
		s.keep(n.span, proof{undecided: true, broken: true})
		return
	}
	t := middle(n.lo, n.hi)
	s.trace(Bisect, &n.span, t, interval.Entire())
	s.pushHalfway(span{lo: n.lo, hi: t, signLo: n.signLo})
	s.pushHalfway(span{lo: t, hi: n.hi, signHi: n.signHi})
}

// seed starts the search with a full batch. The cuts avoid round numbers,
// which is where roots tend to be.
func (s *Solver) seed(lo, hi float64) {
	const offset = 0.0381966011250105
	step, from := (hi-lo)/asm.Lanes, lo
	if !isVast(lo, hi) && step > 16*spacing(hi) {
		for i := 1; i < asm.Lanes; i++ {
			to := lo + float64(step*(float64(i)+offset))
			s.pushHalfway(span{lo: from, hi: to})
			from = to
		}
	}
	s.pushHalfway(span{lo: from, hi: hi})
}

func (s *Solver) pushHalfway(x span) { s.queue.push().set(x, middle(x.lo, x.hi), halfway) }
