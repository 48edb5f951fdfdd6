package solver

import (
	"slices"
	"unsafe"

	"github.com/rootsweep/rootsweep/asm"
)

// collect makes findings of what was kept, from left to right, and joins those that belong together.
func (s *Solver) collect() {
	s.sortKept()
	found, last := s.found, 0
	for i := 1; i < len(found); i++ {
		a, b := &found[last], &found[i]
		if !s.areFarApart(a, b) && s.belongTogether(a, b) {
			s.join(a, b)
			continue
		}
		last++
		if last < i {
			found[last] = *b
		}
	}
	s.found = found[:min(last+1, len(found))]
}

// sortKept makes a finding of each kept span. Those that start alike keep their order.
func (s *Solver) sortKept() {
	var k kept
	n := s.kept.take(s.kept.len())
	lo, hi, code := s.kept.column(unsafe.Offsetof(k.lo))[:n], s.kept.column(unsafe.Offsetof(k.hi))[:n], s.kept.column(unsafe.Offsetof(k.code))[:n]
	found, order := slices.Grow(s.found[:0], n)[:n], slices.Grow(s.order[:0], n)[:n]
	sortIndices(order, lo, s.lo, s.hi)
	for rank, i := range order {
		f := &found[rank]
		f.lo, f.hi, f.claims = lo[i], hi[i], claimsOf[int(code[i])]
	}
	s.found, s.order = found, order
}

// areFarApart is the usual reason not to belong together, and quick to see.
func (s *Solver) areFarApart(a, b *finding) bool {
	return b.lo-a.hi > (a.hi-a.lo)+(b.hi-b.lo)+s.settings.TolC && !b.unsearched
}

// belongTogether reports whether a and the next finding b touch, or are parts
// of one cluster or one undecided stretch with a sliver ruled out between them.
func (s *Solver) belongTogether(a, b *finding) bool {
	gap := b.lo - a.hi
	switch {
	case gap <= 0, a.unsearched && b.unsearched:
		return true
	case a.status == Unique || b.status == Unique || a.unsearched || b.unsearched:
		return false
	case a.undecided || b.undecided:
		return gap <= s.settings.TolC
	case gap > a.hi-a.lo && gap > b.hi-b.lo || s.spent():
		return false
	}
	return s.negligibleAcross(a.hi, b.lo)
}

// negligibleAcross samples f between two finite points.
func (s *Solver) negligibleAcross(lo, hi float64) bool {
	step := float64(hi/(asm.Lanes+1)) - float64(lo/(asm.Lanes+1))
	for i := range asm.Lanes {
		s.batch.points.T[i] = clamp(lo+float64(step*float64(i+1)), lo, hi)
	}
	s.evaluatePoints(asm.Lanes)
	for i := range asm.Lanes {
		if !s.negligible(s.probed(i).value) {
			return false
		}
	}
	return true
}

// join extends a over the next finding b. Nothing is known of f' in a gap
// between them, nor of continuity unless f was continuous everywhere.
func (s *Solver) join(a, b *finding) {
	apart := a.hi < b.lo
	if apart || a.direction != b.direction {
		a.direction = Unknown
	}
	if b.hi > a.hi {
		a.hi, a.signHi = b.hi, b.signHi
	}
	a.unsearched = a.unsearched || b.unsearched
	a.broken = a.broken || b.broken || apart && (s.broken || a.unsearched)
	a.undecided = a.undecided || b.undecided
	a.prove(a.status != Possible || b.status != Possible)
}

// report makes the answer. Filling the enclosures in place is faster than copying them.
func (s *Solver) report(found []finding) []Enclosure {
	roots := slices.Grow(s.roots[:0], len(found))[:len(found)]
	for i := range found {
		f, e := &found[i], &roots[i]
		e.Lo, e.Hi, e.SignLo, e.SignHi, e.SignDeriv, e.Status, e.Unsearched = f.lo, f.hi, f.signLo, f.signHi, f.direction, f.status, f.unsearched
	}
	s.roots = roots
	return roots
}
