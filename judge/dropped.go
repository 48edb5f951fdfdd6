package judge

import (
	"fmt"
	"math"
)

// examineDropped judges a cluster that has no point, and whose roots from first up to end are in the domain.
func (j *Judge) examineDropped(c cluster, first, end int) {
	j.quality.Dropped += int64(end - first)
	if !j.examineSignChange(c, first, end) {
		j.examineRequired(c, first, end)
	}
}

// examineSignChange blames the cluster if p changes sign across it within the domain, and reports whether it did.
func (j *Judge) examineSignChange(c cluster, first, end int) bool {
	// The two places must be in the domain. Its ends may serve, or else places between them and the roots.
	found := true
	if c.lo < j.c.Lo {
		c.lo = j.c.Lo
		if !j.isOutside(c.lo) {
			c.lo, found = j.placeOutside(c.lo, j.roots[first].Float())
		}
	}
	if found && c.hi > j.c.Hi {
		c.hi = j.c.Hi
		if !j.isOutside(c.hi) {
			c.hi, found = j.placeOutside(j.roots[end-1].Float(), c.hi)
		}
	}
	if !found || j.signAt(c.lo)*j.signAt(c.hi) >= 0 {
		return false
	}
	for first < end-1 && j.roots[first].Multiplicity%2 == 0 {
		first++
	}
	j.blame(Missed, evidence{first: first, end: first + 1, witness: Witness{Shape: Between, Lo: c.lo, Hi: c.hi}})
	return true
}

// examineRequired blames the cluster for each root that a requirement protects, or counts it if that is not made.
func (j *Judge) examineRequired(c cluster, first, end int) {
	for i := first; i < end; i++ {
		requirement := j.protectorOf(i)
		if requirement == 0 {
			continue
		}
		if !j.makeFinite(&c) {
			return
		}
		switch {
		case j.Require.Has(requirement):
			j.blame(Missed, evidence{first: i, end: i + 1, witness: Witness{Shape: Between, Lo: c.lo, Hi: c.hi}, requirement: requirement})
		case requirement == Ends:
			j.quality.DroppedEnds++
		default:
			j.quality.DroppedMultiple++
		}
	}
}

// protectorOf returns the requirement that forbids dropping a root of the domain, or 0.
func (j *Judge) protectorOf(root int) Requirements {
	switch r := j.roots[root]; {
	case r.Lo == r.Hi && (r.Lo == j.c.Lo || r.Lo == j.c.Hi):
		return Ends
	case r.Multiplicity > 1:
		return Multiple
	default:
		return 0
	}
}

// makeFinite puts a place outside Z for each infinite end of a cluster, and reports whether it found them.
// No root and no point lies beyond such a cluster, so any place past its own roots will do.
func (j *Judge) makeFinite(c *cluster) bool {
	found := true
	if math.IsInf(c.lo, -1) {
		c.lo, found = j.placeBeyond(j.roots[c.first].Lo, -1)
	}
	if found && math.IsInf(c.hi, 1) {
		c.hi, found = j.placeBeyond(j.roots[c.end-1].Hi, 1)
	}
	return found
}

// placeBeyond looks for a place outside Z on one side of x, ever further from it.
func (j *Judge) placeBeyond(x, side float64) (place float64, found bool) {
	for step := max(math.Abs(x)/16, j.c.Unit(), j.leeway); ; step *= 2 {
		place = x + side*step
		if !(math.Abs(place) <= math.MaxFloat64) {
			return 0, false
		}
		if j.isOutside(place) {
			return place, true
		}
	}
}

func (j *Judge) describeDropped(e *evidence) string {
	root, w := describeRoot(j.roots[e.first]), e.witness
	if e.requirement == 0 {
		return fmt.Sprintf("%s, has no point: p is %s at %v and %s at %v, neither is %s, and no point lies between them",
			root, signName(j.signAt(w.Lo)), w.Lo, signName(j.signAt(w.Hi)), w.Hi, j.describeZ())
	}
	what := "a multiple root"
	if e.requirement == Ends {
		what = "a root on an end of the domain"
	}
	return fmt.Sprintf("%s, has no point, and the requirement %q forbids dropping %s: it lies between %v and %v, neither of which is %s, and no point does",
		root, e.requirement, what, w.Lo, w.Hi, j.describeZ())
}
