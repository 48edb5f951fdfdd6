package judge

import (
	"cmp"
	"fmt"
	"math"

	"github.com/rootsweep/rootsweep/family"
)

// What the forms of points share. backward.go defines the set Z of the points that count as roots.

var pointMeanings = [NumKinds]string{
	Missed:     "a true root has no point",
	FalseClaim: "a point is no root: its backward error is above the limit",
	Malformed:  "the answer cannot be read, or a point is not finite",
	Flood:      "there are more than 4d+4 real points, or more complex points than roots",
}

// beginPoints readies an examination, and all that says what counts as a root.
func (j *Judge) beginPoints(c *family.Case) {
	j.begin(c)
	j.beginZ()
	if j.WithinTol {
		j.leeway = j.Tol.For(c).X
	}
}

// beginZ readies what the set Z depends on.
func (j *Judge) beginZ() {
	j.epsilon = cmp.Or(j.Ulps, DefaultUlpsFor(j.c.Precision)) * j.p.Ulp()
	j.far, j.leeway = j.appendFarRoots(j.far[:0]), 0
}

// isOutside reports whether a real number is proved to be outside Z, widened by the leeway.
func (j *Judge) isOutside(x float64) bool {
	if j.leeway == 0 {
		return j.p.isOutside(x, j.epsilon) && !j.roundingExcuses(complex(x, 0))
	}
	return j.isClear(complex(x, 0), j.leeway)
}

// examineEachPoint begins an examination with what is wrong with any point by itself.
// It reports whether they are all well formed.
func (j *Judge) examineEachPoint(c *family.Case, mustBeReal bool) bool {
	j.beginPoints(c)
	a := j.answer
	for _, z := range a.Points {
		if !isFinite(z) && !j.isNumber(z) || mustBeReal && imag(z) != 0 {
			j.blame(Malformed, evidence{witness: Witness{Shape: AtPoint, Point: z}})
			return false
		}
	}
	j.quality.Points = int64(len(a.Points))
	worst := 0.0
	for i, z := range a.Points {
		if i > 0 && real(z) == real(a.Points[i-1]) && math.Abs(imag(z)) == math.Abs(imag(a.Points[i-1])) {
			continue // a repeat or a conjugate fares the same
		}
		if j.p.isExtreme(z) && j.mayBeRoundedRoot(z) {
			continue // its backward error is the format's, and says nothing of the solver
		}
		r := j.p.residualAt(z)
		if e := r.backwardError(); !math.IsNaN(e) {
			worst = max(worst, e)
		}
		if r.isOutside(j.epsilon) && !j.failsAnyway(FalseClaim) && !j.roundingExcuses(z) && (j.leeway == 0 || j.isClear(z, j.leeway)) {
			j.blame(FalseClaim, evidence{witness: Witness{Shape: AtPoint, Point: z}})
		}
	}
	j.worstError = worst / j.p.Ulp()
	return true
}

func (j *Judge) describeOnePoint(k Kind, z complex128) string {
	switch {
	case k == FalseClaim:
		ulps, allowed := j.p.residualAt(z).backwardError()/j.p.Ulp(), j.epsilon/j.p.Ulp()
		text := fmt.Sprintf("the point %s is no root: its backward error is %s ulps, and %g are allowed", describePoint(z), describeExcess(ulps, allowed), allowed)
		if j.leeway > 0 {
			text += fmt.Sprintf("; every number within the tolerance %.3g of it is above that limit too", j.leeway)
		}
		return text
	case j.isNumber(z):
		return fmt.Sprintf("the point %s is not real", describePoint(z))
	default:
		return fmt.Sprintf("the point %s is not finite", describePoint(z))
	}
}

// describeZ says what a number outside Z is not.
func (j *Judge) describeZ() string {
	text := fmt.Sprintf("a root within %g ulps", j.epsilon/j.p.Ulp())
	if j.leeway > 0 {
		text += fmt.Sprintf(" or within the tolerance %.3g of one", j.leeway)
	}
	return text
}

// isNumber reports whether z is finite, or an infinity that stands for a root.
func (j *Judge) isNumber(z complex128) bool {
	return isFinite(z) || !math.IsNaN(real(z)) && !math.IsNaN(imag(z)) && j.standsForFarRoot(z)
}

func isFinite(z complex128) bool {
	return math.Abs(real(z)) <= math.MaxFloat64 && math.Abs(imag(z)) <= math.MaxFloat64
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
