package triage

import (
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/lines"
	"github.com/rootsweep/rootsweep/solver"
)

// Symptom is what goes wrong, as a maintainer would put it. Kinds of failure overlap:
// one misplaced point is both a false claim and a missed root, and is one symptom.
type Symptom struct {
	Kind harness.Kind
	// Slight says that the answer is off by less than a [Hairline].
	Slight bool
	// Cause tells symptoms of one kind apart: which claim is false, or the opening words of an error.
	Cause string
	// Unseen are the traits that the failure cannot need, since the solver is not shown them.
	Unseen Traits
}

// The causes of false claims about enclosures.
const (
	NoRootInside = "no root"
	NotUnique    = "not unique"
	WrongSlope   = "slope"
)

// byGravity orders the kinds of failure, the gravest first.
var byGravity = []harness.Kind{
	harness.Crash, harness.Timeout, harness.Malformed, harness.Missed, harness.FalseClaim,
	harness.FalseSign, harness.Strayed, harness.GaveUp, harness.Loose, harness.Flood,
}

// Rank is lower for a graver symptom. Any wrong answer comes before an inaccurate one.
func (s Symptom) Rank() int {
	if s.Slight {
		return len(byGravity) + slices.Index(byGravity, s.Kind)
	}
	return slices.Index(byGravity, s.Kind)
}

// GravestKind returns that of a set which is not empty.
func GravestKind(kinds harness.KindSet) harness.Kind {
	return byGravity[slices.IndexFunc(byGravity, kinds.Has)]
}

// Kinds returns those that the trial fails with, without the allowed ones.
func (t *Trial) Kinds() (kinds harness.KindSet) {
	for _, finding := range t.Findings {
		kinds = kinds.With(finding.Kind)
	}
	return kinds &^ t.Allow
}

// Symptoms returns what is wrong with the answer. It leaves out what merely follows from something else.
func (t *Trial) Symptoms() []Symptom {
	all := t.symptoms()
	for i := range all {
		all[i].Unseen = unseenInBracket.If(t.Form().Single)
	}
	return all
}

func (t *Trial) symptoms() (all []Symptom) {
	kinds := t.Kinds()
	switch {
	case kinds == 0:
		return nil
	case kinds.Has(harness.Crash):
		return []Symptom{{Kind: harness.Crash, Cause: t.cause(harness.Crash)}}
	case GravestKind(kinds) == harness.Strayed: // giving up after that is its sequel
		return []Symptom{t.symptomInBracket(harness.Strayed)}
	case kinds.Has(harness.GaveUp): // nothing more is to be expected of such an answer
		return []Symptom{{Kind: harness.GaveUp, Cause: t.cause(harness.GaveUp)}}
	case kinds.Has(harness.Malformed), kinds.Has(harness.Timeout):
	case t.Form().Single:
		all = []Symptom{t.symptomInBracket(GravestKind(kinds))}
	case t.Form().Points:
		all = t.symptomsOfPoints(kinds)
	default:
		all = t.symptomsOfEnclosures(kinds)
	}
	if len(all) == 0 {
		return []Symptom{{Kind: GravestKind(kinds)}}
	}
	return all
}

// cause returns how a solver that gave no answer failed, in its own words but without their numbers.
func (t *Trial) cause(kind harness.Kind) string {
	finding, _ := t.Finding(kind)
	// Every uncaught exception of a program has the same exit status.
	message, stderr, _ := strings.Cut(finding.Detail, "\nstderr: ")
	return openingWords(message) + openingWords(lines.Complaint(stderr))
}

func (t *Trial) symptomsOfPoints(kinds harness.KindSet) (all []Symptom) {
	roots := TrueRoots(&t.Case)
	var inaccurate, wrong int
	for _, z := range t.Answer.Points[:min(len(t.Answer.Points), harness.MaxEnclosures)] {
		if faults, _ := t.PointFaults(z); !(faults & kinds).Has(harness.FalseClaim) {
			continue
		}
		if slices.ContainsFunc(roots, func(root Root) bool { return t.isNear(z, root, roots) }) {
			inaccurate++
		} else {
			wrong++
		}
	}
	if kinds.Has(harness.Missed) && t.lacksPoints(roots, inaccurate+wrong) {
		all = append(all, Symptom{Kind: harness.Missed})
	} else if kinds.Has(harness.Missed) && wrong == 0 {
		inaccurate++ // each root has a point, but some are on the wrong side of a neighbour
	}
	if wrong > 0 {
		all = append(all, Symptom{Kind: harness.FalseClaim})
	} else if inaccurate > 0 {
		all = append(all, Symptom{Kind: harness.FalseClaim, Slight: true})
	}
	if kinds.Has(harness.Flood) && wrong == 0 {
		all = append(all, Symptom{Kind: harness.Flood})
	}
	return all
}

// isNear reports whether z is within a hairline of a root that it can stand for. The root 0 goes by the size of the next.
func (t *Trial) isNear(z complex128, root Root, roots []Root) bool {
	size := distance(root.At, 0)
	if size == 0 {
		size, _ = rootSizes(PlacesOf(roots))
	}
	return (root.IsReal() || t.Form().Complex) && distance(root.At, z) < Hairline*size
}

// lacksPoints reports whether a missed root has no point at all, as opposed to one that is out of place.
func (t *Trial) lacksPoints(roots []Root, falsePoints int) bool {
	if t.Partial {
		return falsePoints == 0
	}
	if t.Form().Complex && len(t.Answer.Points) < len(repeated(roots)) {
		return true
	}
	lost := t.Lost(roots)
	if falsePoints > 0 {
		return !t.Form().Complex && len(lost) > falsePoints
	}
	// Within a cluster every point may count as a root, and one may still be too far from its own.
	return slices.ContainsFunc(lost, func(root Root) bool {
		isNear := func(z complex128) bool { return t.isNear(z, root, roots) }
		return countDistinct(t.Answer.Points, isNear) < countDistinct(PlacesOf(roots), isNear)
	})
}

func countDistinct(places []complex128, where func(complex128) bool) (n int) {
	for i, z := range places {
		if where(z) && !slices.Contains(places[:i], z) {
			n++
		}
	}
	return n
}

func (t *Trial) symptomsOfEnclosures(kinds harness.KindSet) (all []Symptom) {
	roots := TrueRoots(&t.Case)
	var holding, empty []solver.Enclosure
	for _, e := range t.Answer.Roots {
		if slices.ContainsFunc(roots, func(r Root) bool { return Holds(e, r) }) {
			holding = append(holding, e)
		} else {
			empty = append(empty, e)
		}
	}
	// An enclosure that has slipped off its root makes false claims as a matter of course.
	if finding, _ := t.Finding(harness.Missed); kinds.Has(harness.Missed) {
		gap, _ := t.Gap(finding, roots)
		all = append(all, Symptom{Kind: harness.Missed, Slight: gap.IsNearMiss()})
	} else {
		all = t.appendClaims(all, empty, kinds, NoRootInside)
	}
	all = t.appendClaims(all, holding, kinds, NotUnique)
	hasFalseClaim := slices.ContainsFunc(all, func(s Symptom) bool { return s.Cause == NoRootInside })
	if kinds.Has(harness.Flood) {
		all = append(all, Symptom{Kind: harness.Flood})
	} else if !kinds.Has(harness.Missed) && !hasFalseClaim && kinds.Has(harness.Loose) {
		all = append(all, Symptom{Kind: harness.Loose})
	}
	return all
}

// appendClaims adds the first false claim of some enclosures: about their roots, the signs at their ends, or their slope.
func (t *Trial) appendClaims(all []Symptom, enclosures []solver.Enclosure, kinds harness.KindSet, cause string) []Symptom {
	faults := t.verdictOn(enclosures, nil).Kinds & kinds
	switch {
	case faults.Has(harness.FalseClaim):
		return append(all, Symptom{Kind: harness.FalseClaim, Cause: cause})
	case !faults.Has(harness.FalseSign):
		return all
	}
	for i := range enclosures {
		enclosures[i].SignDeriv = solver.Unknown
	}
	if t.verdictOn(enclosures, nil).Kinds.Has(harness.FalseSign) {
		return append(all, Symptom{Kind: harness.FalseSign})
	}
	return append(all, Symptom{Kind: harness.FalseSign, Cause: WrongSlope})
}
