package judge

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/solution"
)

// Places are printed with the digits that read back as the same float64.

func (j *Judge) describeEnclosures(k Kind, e *evidence) string {
	where := fmt.Sprintf("[%v, %v]", e.Lo, e.Hi)
	switch {
	case k == Missed:
		return describeRoot(j.roots[e.first]) + ", is in no enclosure"
	case k == FalseSign:
		return j.describeSign(e.Enclosure, where)
	case k == FalseClaim:
		return fmt.Sprintf("%s is called %s, but holds %s", where, e.Status, describeRoots(j.roots[e.first:e.end]))
	case k == Loose:
		return where + j.describeProbe(real(e.witness.Point))
	case k == Flood:
		return fmt.Sprintf("%d enclosures, where degree %d allows %d", j.answer.Len(), j.c.Degree(), floodLimit(j.c))
	case e.Lo <= e.Hi:
		return where + " has a sign or status that is out of range"
	default:
		return where + " is not an interval"
	}
}

func (j *Judge) describeProbe(t float64) string {
	r := j.p.residualAt(complex(t, 0))
	// The values may be beyond float64's range.
	unscaled := func(x float64) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(x), r.gain) }
	limit := unscaled(2 * noise * r.size)
	if j.c.Family == family.Wilkinson {
		limit = big.NewFloat(j.looseLimit())
	} else if given := big.NewFloat(2 * j.tol.W); given.Cmp(limit) > 0 {
		limit = given
	}
	return fmt.Sprintf(" covers %v, where |p| is %.3g, above the limit %.3g, and no root is within %.3g", t, unscaled(r.estimate), limit, j.margin())
}

func (j *Judge) describeSign(e solution.Enclosure, where string) string {
	if truth := j.signAt(e.Lo); e.SignLo != solution.Unknown && e.SignLo != truth {
		return fmt.Sprintf("p is called %s at the lower end of %s, but is %s", signName(e.SignLo), where, signName(truth))
	}
	if truth := j.signAt(e.Hi); e.SignHi != solution.Unknown && e.SignHi != truth {
		return fmt.Sprintf("p is called %s at the upper end of %s, but is %s", signName(e.SignHi), where, signName(truth))
	}
	return fmt.Sprintf("p' is called %s on all of %s, but is not", signName(e.SignDeriv), where)
}

func signName(s solution.Sign) string { return [...]string{"negative", "zero", "positive"}[s+1] }

func (j *Judge) describePoints(k Kind, e *evidence) string {
	w, points, allowed := e.witness, j.answer.Len(), j.epsilon/ulp
	switch {
	case k == Malformed && !j.isNumber(w.Point):
		return fmt.Sprintf("the point %s is not finite", describePoint(w.Point))
	case k == Malformed:
		return fmt.Sprintf("the point %s is not real", describePoint(w.Point))
	case k == FalseClaim:
		return fmt.Sprintf("the point %s is no root: its backward error is %.3g ulps, and %g are allowed",
			describePoint(w.Point), j.p.residualAt(w.Point).backwardError()/ulp, allowed)
	case w.Shape == Between:
		return fmt.Sprintf("%s, has no point: p is %s at %v and %s at %v, neither is a root within %g ulps, and no point lies between them",
			describeRoot(j.roots[e.first]), signName(j.signAt(w.Lo)), w.Lo, signName(j.signAt(w.Hi)), w.Hi, allowed)
	case w.Shape == InDisc:
		return fmt.Sprintf("the disc of radius %v around %s holds %s but %s, and nothing on its rim is a root within %g ulps",
			w.Radius, describePoint(w.Point), plural(w.Roots, "root"), plural(w.Points, "point"), allowed)
	case k == Missed && len(j.far) > 0:
		finite := slices.DeleteFunc(slices.Clone(j.answer.Points), cmplx.IsInf)
		return fmt.Sprintf("%s for %s within float64's range", plural(len(finite), "finite point"), plural(j.p.degree()-len(j.far), "root"))
	case j.answer.Form == ComplexPoints:
		return fmt.Sprintf("%s for %s", plural(points, "point"), plural(j.p.degree(), "root"))
	default:
		return fmt.Sprintf("%d points, where degree %d allows %d", points, j.c.Degree(), floodLimit(j.c))
	}
}

func describePoint(z complex128) string {
	if imag(z) == 0 {
		return fmt.Sprint(real(z))
	}
	return fmt.Sprintf("%v%+gi", real(z), imag(z))
}

func describeRoot(r family.RealRoot) string {
	place := fmt.Sprint(r.Lo)
	switch {
	case r.Lo != r.Hi:
		place = fmt.Sprintf("between %v and %v", r.Lo, r.Hi)
	case r.Lo == math.Trunc(r.Lo) && math.Abs(r.Lo) < 1<<53:
		place = fmt.Sprintf("%.0f", r.Lo)
	}
	return fmt.Sprintf("the root %s, of multiplicity %d", place, r.Multiplicity)
}

func describeRoots(roots []family.RealRoot) string {
	switch len(roots) {
	case 0:
		return "no root"
	case 1:
		return fmt.Sprintf("a root of multiplicity %d", roots[0].Multiplicity)
	default:
		return fmt.Sprintf("%d distinct roots", len(roots))
	}
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
