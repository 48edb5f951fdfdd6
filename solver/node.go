package solver

import (
	"math"
	"slices"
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

// origin says how a node's t was chosen. The first three are as asm.Facts has them.
type origin uint8

const (
	halfway   origin = iota
	onEdge           // the end next to a root outside, from which all of the piece may be ruled out
	predicted        // where a root should be
	inCluster        // the piece is a cluster, to be kept unless it is root-free or monotone
	origins
)

// trust is how long a predicted step may be, as a multiple of the step before.
// Since predictions must shrink or give way to halving, the search ends.
var trust = [origins]float64{halfway: math.Inf(1), onEdge: 0.75, predicted: 0.75}

// set makes n a node with no step before it.
func (n *node) set(x span, t float64, o origin) {
	n.span, n.t, n.near, n.nearDeriv, n.expected, n.origin = x, t, t, math.NaN(), Unknown, o
}

// queue holds the waiting nodes, the oldest first.
type queue struct {
	nodes []node
	next  int
}

func (q *queue) reset()          { q.nodes, q.next = q.nodes[:0], 0 }
func (q *queue) len() int        { return len(q.nodes) - q.next }
func (q *queue) waiting() []node { return q.nodes[q.next:] }

// take removes up to n nodes. They stay valid until the next take.
func (q *queue) take(n int) []node {
	if q.next > 1024 && q.next > q.len() {
		q.nodes, q.next = q.nodes[:copy(q.nodes, q.waiting())], 0
	}
	first := q.next
	q.next += min(n, q.len())
	return q.nodes[first:q.next]
}

// extend adds n nodes, for the caller to fill in place.
func (q *queue) extend(n int) []node {
	first := len(q.nodes)
	if first+n > cap(q.nodes) {
		q.nodes = slices.Grow(q.nodes, n)
	}
	q.nodes = q.nodes[:first+n]
	return q.nodes[first:]
}

func (q *queue) push() *node { return &q.extend(1)[0] }
