package solver

import (
	"slices"
	"unsafe"

	"github.com/rootsweep/rootsweep/asm"
)

// collect makes findings of what was kept, from left to right, and joins those that belong together.
func (s *Solver) collect() {
	var k kept
	n := s.kept.take(s.kept.len())
	lo, hi, code := s.kept.column(unsafe.Offsetof(k.lo))[:n], s.kept.column(unsafe.Offsetof(k.hi))[:n], s.kept.column(unsafe.Offsetof(k.code))[:n]
	s.found, s.order = slices.Grow(s.found[:0], n)[:n], slices.Grow(s.order[:0], n)[:n]
	sortIndices(s.order, lo, s.lo, s.hi)

	var last *finding
	found, count := s.found, 0
	for _, i := range s.order {
		next := &found[count]
		*next = findingOf[int(code[i])]
		next.Lo, next.Hi = lo[i], hi[i]
		if last != nil && !s.areFarApart(last, next) && s.belongTogether(last, next) {
			s.join(last, next)
		} else {
			last, count = next, count+1
		}
	}
	s.found = s.found[:count]
}

// areFarApart is the usual reason not to belong together, and quick to see.
func (s *Solver) areFarApart(a, b *finding) bool {
	return b.Lo-a.Hi > (a.Hi-a.Lo)+(b.Hi-b.Lo)+s.settings.TolC && !b.Unsearched
}

// belongTogether reports whether a and the next finding b touch, or are parts
// of one cluster or one undecided stretch with a sliver ruled out between them.
func (s *Solver) belongTogether(a, b *finding) bool {
	gap := b.Lo - a.Hi
	switch {
	case gap <= 0, a.Unsearched && b.Unsearched:
		return true
	case a.Status == Unique || b.Status == Unique || a.Unsearched || b.Unsearched:
		return false
	case a.undecided || b.undecided:
		return gap <= s.settings.TolC
	case gap > a.Hi-a.Lo && gap > b.Hi-b.Lo || s.spent():
		return false
	}
	return s.negligibleAcross(a.Hi, b.Lo)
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
	apart := a.Hi < b.Lo
	if apart || a.SignDeriv != b.SignDeriv {
		a.SignDeriv = Unknown
	}
	if b.Hi > a.Hi {
		a.Hi, a.SignHi = b.Hi, b.SignHi
	}
	a.Unsearched = a.Unsearched || b.Unsearched
	a.broken = a.broken || b.broken || apart && (s.broken || a.Unsearched)
	a.undecided = a.undecided || b.undecided
	a.prove(a.Status != Possible || b.Status != Possible)
}

// report makes the answer.
func (s *Solver) report(found []finding) []Enclosure {
	roots := slices.Grow(s.roots[:0], len(found))[:len(found)]
	for i := range found {
		roots[i] = found[i].Enclosure
	}
	s.roots = roots
	return roots
}
