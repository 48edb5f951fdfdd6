package triage

import (
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
)

// Trial is a case with a solver's answer, and what the judge found wrong with it.
type Trial struct {
	judge.Rules // with their defaults
	Case        family.Case
	Answer      judge.Answer
	Findings    []judge.Finding
	// Partial means that Answer is only an excerpt, from which nothing follows about the rest.
	Partial bool
}

// Form returns the traits of the answer's form.
func (t *Trial) Form() *judge.Traits { return t.Answer.Form.Traits() }

// Finding returns the finding of one kind, if there is one.
func (t *Trial) Finding(kind harness.Kind) (judge.Finding, bool) {
	if i := slices.IndexFunc(t.Findings, func(f judge.Finding) bool { return f.Kind == kind }); i >= 0 {
		return t.Findings[i], true
	}
	return judge.Finding{}, false
}

// Witness gives the values of p by which a finding can be checked by hand. It gives nothing
// for a disc or a point off the real line, of which the finding's own words say all.
func (t *Trial) Witness(f judge.Finding) string {
	value := func(x float64) string {
		return fmt.Sprintf("p(%s) ≈ %.3g", Decimal(x), ValueAt(t.Case.Coef, x).SetPrec(53))
	}
	switch w := f.Witness; {
	case t.Form().Single: // its finding gives the values of f
		return ""
	case w.Shape == judge.Between:
		return value(w.Lo) + " and " + value(w.Hi)
	case w.Shape == judge.AtPoint && imag(w.Point) == 0 && finite(real(w.Point)):
		return value(real(w.Point))
	default:
		return ""
	}
}

// verdictOn judges another answer to the same case, in the same form.
func (t *Trial) verdictOn(enclosures []solver.Enclosure, points []complex128) judge.Verdict {
	return t.Judge().Verdict(&t.Case, &judge.Answer{Result: solver.Result{Roots: enclosures, Complete: true}, Form: t.Answer.Form, Points: points})
}

// notAlone are the kinds for which no single enclosure or point is to blame.
var notAlone = harness.KindSet(0).With(harness.Missed).With(harness.Flood)

// EnclosureFaults returns the kinds of failure that an enclosure causes by itself.
func (t *Trial) EnclosureFaults(e solver.Enclosure) harness.KindSet {
	return t.verdictOn([]solver.Enclosure{e}, nil).Kinds &^ notAlone
}

// PointFaults returns the kinds of failure that a point causes by itself, and
// its backward error in ulps, which is 0 for a malformed one.
func (t *Trial) PointFaults(z complex128) (harness.KindSet, float64) {
	verdict := t.verdictOn(nil, []complex128{z})
	return verdict.Kinds &^ notAlone, verdict.BackwardError
}

// Holds reports whether a real root lies in the enclosure.
func Holds(e solver.Enclosure, r Root) bool { return r.IsReal() && e.Lo <= r.Lo && r.Hi <= e.Hi }

// Lost returns those of the case's true roots that the answer misses. A finding names only the first.
func (t *Trial) Lost(roots []Root) []Root {
	finding, missed := t.Finding(harness.Missed)
	var isLost func(Root) bool
	switch w := finding.Witness; {
	case !missed:
		return nil
	case w.Shape == judge.InDisc:
		isLost = func(r Root) bool { return cmplx.Abs(r.At-w.Point) < w.Radius }
	case t.Partial, t.Form().Single:
		isLost = func(r Root) bool { return r.IsReal() && r.RealRoot == finding.RealRoot }
	case !t.Form().Points:
		isLost = func(r Root) bool {
			return r.InDomain(&t.Case) && !slices.ContainsFunc(t.Answer.Roots, func(e solver.Enclosure) bool { return Holds(e, r) })
		}
	case !t.Form().Complex:
		lost := t.lostByRealPoints()
		isLost = func(r Root) bool { return slices.Contains(lost, r.RealRoot) }
	default:
		left := unmatched(repeated(roots), t.Answer.Points)
		isLost = func(r Root) bool { return slices.Contains(left, r.At) }
	}
	return slices.DeleteFunc(slices.Clone(roots), func(r Root) bool { return !isLost(r) })
}

// lostByRealPoints mends the answer root by root, for as long as the judge misses another.
func (t *Trial) lostByRealPoints() (lost []family.RealRoot) {
	j, mended := t.Judge(), t.Answer.Clone()
	for range t.Case.Degree() {
		if kinds := j.Examine(&t.Case, &mended); !kinds.Has(harness.Missed) {
			break
		}
		root := j.Finding(harness.Missed).RealRoot
		lost, mended.Points = append(lost, root), append(mended.Points, complex(root.Float(), 0))
	}
	return lost
}

// DependsOnDomain reports whether a reader must be told the domain, since it is not just any that holds all the roots.
func (t *Trial) DependsOnDomain() bool { return t.Form().Single || !hasUsualDomain(&t.Case) }
