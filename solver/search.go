package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/interval"
)

// span is an interval with the signs of f at its ends.
type span struct {
	lo, hi         float64
	signLo, signHi Sign
}

// node is a piece of the domain that waits to be examined.
type node struct {
	span
	t               float64 // where to evaluate f
	near, nearDeriv float64 // the point of the step before, and f' there
	expected        Sign    // of f(t), if t was predicted to lie just past a root
	origin          origin
}

// origin says how a node's t was chosen.
type origin uint8

const (
	halfway   origin = iota
	predicted        // where a root should be
	onEdge           // the end next to a root outside, from which all of the piece may be ruled out
	inCluster        // the piece is a cluster, to be kept unless it is root-free or monotone
)

var Seeds = 8

// seed starts the search with full batches. The cuts avoid round numbers,
// which is where roots tend to be.
func (s *Solver) seed(lo, hi float64) {
	const offset = 0.0381966011250105
	step, from := (hi-lo)/float64(Seeds), lo
	if !isVast(lo, hi) && step > 16*spacing(hi) {
		for i := 1; i < Seeds; i++ {
			to := lo + float64(step*(float64(i)+offset))
			s.pushHalfway(span{lo: from, hi: to})
			from = to
		}
	}
	s.pushHalfway(span{lo: from, hi: hi})
}

func (s *Solver) pushHalfway(x span) {
	s.nodes = append(s.nodes, node{span: x, t: middle(x.lo, x.hi), nearDeriv: math.NaN()})
}

// search is the branch and bound. It takes the oldest pieces first, which keeps
// batches full, and keeps a hopeless spot from using up the budget of the rest.
func (s *Solver) search() {
	for !s.spent() {
		switch {
		case len(s.brackets) >= bracketsPerBatch:
			s.narrowBrackets()
		case s.next < len(s.nodes):
			s.examineBatch()
		case len(s.brackets) > 0:
			s.narrowBrackets()
		default:
			return
		}
	}
}

func (s *Solver) examineBatch() {
	if s.next > 1024 && 2*s.next > len(s.nodes) {
		s.nodes, s.next = s.nodes[:copy(s.nodes, s.nodes[s.next:])], 0
	}
	batch := s.nodes[s.next:min(s.next+asm.Lanes, len(s.nodes))]
	s.next += len(batch)
	b := &s.pieces
	for i := range batch {
		b.X.Lo[i], b.X.Hi[i], b.T[i] = batch[i].lo, batch[i].hi, batch[i].t
	}
	b.N = len(batch)
	s.counts.Pieces += b.N
	s.f.OverPieces(b)
	for i := range batch {
		s.examine(&batch[i], i)
	}
}

// examine is one round of the paper's outline, for the node in lane i.
func (s *Solver) examine(n *node, i int) {
	b := &s.pieces
	value := lane(&b.Value, i)
	if b.Broken[i] {
		s.broken, value = true, interval.Entire()
	}
	switch {
	case b.Range.Lo[i] > 0 || b.Range.Hi[i] < 0:
		s.trace(Exclude, n.span, n.t, value)
	case b.Broken[i]:
		s.bisectBroken(n)
	case signOf(lane(&b.Deriv, i)) != Unknown:
		s.trace(Monotone, n.span, n.t, value)
		s.openBracket(n, value, lane(&b.Deriv, i), b.D1[i], n.curvature(b.D1[i], b.D2[i]))
	case n.origin == inCluster:
		s.keep(finding{span: n.span, exists: isZero(value)})
	case s.negligible(value) && (n.origin != onEdge || signOf(value) == Unknown):
		s.trace(Expand, n.span, n.t, value)
		s.expand(n, value, b.D1[i], n.curvature(b.D1[i], b.D2[i]))
	default:
		s.trace(Newton, n.span, n.t, value)
		s.branch(n, i)
	}
}

// bisectBroken closes in on a pole, a jump or an edge of f's domain. Slopes
// and signs prove nothing across one.
func (s *Solver) bisectBroken(n *node) {
	if n.hi-n.lo <= s.settings.TolX || !canSplit(n.lo, n.hi) {
		s.keep(finding{span: n.span, undecided: true, broken: true})
		return
	}
	t := middle(n.lo, n.hi)
	s.trace(Bisect, n.span, t, interval.Entire())
	s.pushHalfway(span{lo: n.lo, hi: t, signLo: n.signLo})
	s.pushHalfway(span{lo: t, hi: n.hi, signHi: n.signHi})
}

// branch takes the Newton step, and queues what is left of the piece.
func (s *Solver) branch(n *node, i int) {
	b := &s.pieces
	value, d1 := lane(&b.Value, i), b.D1[i]
	d2 := n.curvature(d1, b.D2[i])
	below, keepBelow := cutBelow(n.span, n.t, value, lane(&b.Left, i))
	above, keepAbove := cutAbove(n.span, n.t, value, lane(&b.Right, i))
	if !keepBelow && !keepAbove {
		return
	}
	if !canSplit(n.lo, n.hi) || keepBelow && keepAbove && s.stalled(n, i, above.lo-below.hi, d2) {
		s.keep(finding{span: n.span, undecided: true})
		return
	}

	guess, expected := n.predict(value, d1, d2)
	child := node{near: n.t, nearDeriv: d1}
	if keepBelow {
		child.aim(below, guess, expected, guess < below.lo, below.lo)
		s.nodes = append(s.nodes, child)
	}
	if keepAbove {
		child.aim(above, guess, expected, guess > above.hi, above.hi)
		s.nodes = append(s.nodes, child)
	}
}

// aim gives n its piece and the point at which to examine it.
func (n *node) aim(x span, guess float64, expected Sign, pastEdge bool, edge float64) {
	n.span, n.expected = x, Unknown
	switch {
	case x.lo < guess && guess < x.hi:
		n.t, n.origin, n.expected = guess, predicted, expected
	case pastEdge:
		n.t, n.origin = edge, onEdge
	default:
		n.t, n.origin = middle(x.lo, x.hi), halfway
	}
}

// stalled reports whether a narrow piece, from which the Newton step took only
// the given gap, is to be kept as it is. Below τ_x it is enough that the step
// did little. Below τ_c the slopes must also be far larger than the derivatives
// explain: it is then the bounds that are poor, and going on would flood the
// answer with crumbs.
func (s *Solver) stalled(n *node, i int, gap, d2 float64) bool {
	const little = 1.0 / 16
	width := n.hi - n.lo
	if width > s.settings.TolC && width > s.settings.TolX || gap > little*width {
		return false
	}
	b := &s.pieces
	explained := math.Abs(b.D1[i]) + float64(atLeast(math.Abs(d2), 0)*width)
	return width <= s.settings.TolX || explained < little*(b.Right.Hi[i]-b.Right.Lo[i])
}
