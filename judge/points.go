package judge

import (
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/family"
)

// examinePoints judges real or complex points. backward.go defines the set Z of the points that count as roots.
func (j *Judge) examinePoints(a *Answer) {
	if j.epsilon = j.Ulps * ulp; j.Ulps == 0 {
		j.epsilon = DefaultUlps * ulp
	}
	j.far = j.appendFarRoots(j.far[:0])
	for _, z := range a.Points {
		if !j.isNumber(z) || a.Form == Points && imag(z) != 0 {
			j.blame(Malformed, evidence{witness: Witness{Shape: AtPoint, Point: z}})
			return
		}
	}
	j.quality.Points = int64(len(a.Points))
	for i, z := range a.Points {
		if i > 0 && real(z) == real(a.Points[i-1]) && math.Abs(imag(z)) == math.Abs(imag(a.Points[i-1])) {
			continue // a repeat or a conjugate fares the same
		}
		if isExtreme(z) && j.mayBeRoundedRoot(z) {
			continue // its backward error is the format's, and says nothing of the solver
		}
		r := j.p.residualAt(z)
		if backward := r.backwardError(); backward > j.worstError {
			j.worstError = backward
		}
		if r.isOutside(j.epsilon) && !j.roundingExcuses(z) {
			j.blame(FalseClaim, evidence{witness: Witness{Shape: AtPoint, Point: z}})
		}
	}
	if a.Form == Points {
		j.examineRealPoints(a.Points)
	} else {
		j.examineComplexPoints(a.Points)
	}
}

// isNumber reports whether z is finite, or an infinity that stands for a root.
func (j *Judge) isNumber(z complex128) bool {
	return isFinite(z) || !math.IsNaN(real(z)) && !math.IsNaN(imag(z)) && j.standsForFarRoot(z)
}

func isFinite(z complex128) bool {
	return math.Abs(real(z)) <= math.MaxFloat64 && math.Abs(imag(z)) <= math.MaxFloat64
}

// cluster is a run of roots and points with no place outside Z found between any two.
type cluster struct {
	span   // its roots; the ends are places outside Z, or infinite
	points int
}

// examineRealPoints walks along the axis through the roots and the points together,
// and tries to part each from the next by a place outside Z.
func (j *Judge) examineRealPoints(points []complex128) {
	if len(points) > floodLimit(j.c) {
		j.blame(Flood, evidence{})
	}
	j.sorted = j.sorted[:0]
	for _, z := range points {
		j.sorted = append(j.sorted, nearestFinite(real(z)))
	}
	if !slices.IsSorted(j.sorted) {
		slices.Sort(j.sorted)
	}
	if slices.EqualFunc(j.roots, j.sorted, func(r family.RealRoot, x float64) bool { return j.areInseparable(r.Lo, x) }) {
		return // the usual answer, in which each root has a point of its own
	}

	current, last := cluster{span: span{lo: math.Inf(-1)}}, math.Inf(-1) // no place lies between −∞ and the first
	for rest := j.sorted; len(rest) > 0 || current.end < len(j.roots); {
		isRoot := current.end < len(j.roots) && (len(rest) == 0 || j.roots[current.end].Float() < rest[0])
		var at float64
		if isRoot {
			at = j.roots[current.end].Float()
		} else {
			at, rest = rest[0], rest[1:]
		}
		if place, found := j.placeOutside(last, at); found {
			current.hi = place
			j.examineCluster(current)
			current = cluster{span: span{lo: place, first: current.end, end: current.end}}
		}
		last, current.end, current.points = at, current.end+bit(isRoot), current.points+bit(!isRoot)
	}
	current.hi = math.Inf(1)
	j.examineCluster(current)
}

// nearestFinite puts an infinity where the root that it stands for has its Float.
func nearestFinite(x float64) float64 {
	if math.IsInf(x, 0) {
		return math.Copysign(math.MaxFloat64, x)
	}
	return x
}

// areInseparable reports whether b is closer to a than Z reaches around any root.
func (j *Judge) areInseparable(a, b float64) bool {
	return float64(4*j.p.degree())*math.Abs(b-a) <= j.epsilon*math.Abs(a) && !math.IsInf(a, 0)
}

var gapParts = [...]float64{0.5, 0.25, 0.75, 0x1p-4, 1 - 0x1p-4, 0x1p-8, 1 - 0x1p-8, 0x1p-12, 1 - 0x1p-12}

// partsOfGap returns where to look for a way between two roots, as fractions of their
// distance. The middle may not do: a root of multiplicity k keeps |p|/S small up to
// about 1/k of the way from its neighbour.
func (p *polynomial) partsOfGap() []float64 {
	if p.degree() <= 32 {
		return gapParts[:5]
	}
	return gapParts[:]
}

// placeOutside looks for a place outside Z strictly between a and b.
func (j *Judge) placeOutside(a, b float64) (place float64, found bool) {
	if j.areInseparable(a, b) {
		return 0, false
	}
	for _, part := range j.p.partsOfGap() {
		if place = float64(a*(1-part)) + float64(b*part); a < place && place < b && j.isOutside(place) {
			return place, true
		}
	}
	return 0, false
}

func (j *Judge) examineCluster(c cluster) {
	if c.first == c.end {
		j.quality.Spurious += int64(c.points)
	}
	first, end := max(c.first, j.domain.first), min(c.end, j.domain.end)
	j.quality.Shortfall += int64(max(end-first-c.points, 0))
	if c.points > 0 || first >= end {
		return
	}
	j.quality.Dropped += int64(end - first)
	// The two places must be in the domain. Its ends may serve, or else places between them and the roots.
	found := true
	if c.lo < j.c.Lo {
		if c.lo = j.c.Lo; !j.isOutside(c.lo) {
			c.lo, found = j.placeOutside(c.lo, j.roots[first].Float())
		}
	}
	if found && c.hi > j.c.Hi {
		if c.hi = j.c.Hi; !j.isOutside(c.hi) {
			c.hi, found = j.placeOutside(j.roots[end-1].Float(), c.hi)
		}
	}
	if found && j.signAt(c.lo)*j.signAt(c.hi) < 0 {
		for first < end-1 && j.roots[first].Multiplicity%2 == 0 {
			first++
		}
		j.blame(Missed, evidence{first: first, end: first + 1, witness: Witness{Shape: Between, Lo: c.lo, Hi: c.hi}})
	}
}
