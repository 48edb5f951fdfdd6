package bugs

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/solver"
)

// summary says what goes wrong, and when.
func (g *group) summary(e *Entry) string {
	var what []string
	for _, symptom := range append([]triage.Symptom{g.Symptom}, g.also...) {
		if words := describe(symptom, e); !slices.Contains(what, words) {
			what = append(what, words)
		}
	}
	return "The solver " + listOf(what, "or") + " " + g.condition() + "."
}

func (g *group) condition() string {
	if g.isStale {
		return "in cases that pass when solved alone: it has changed since, or its answers depend on chance or on earlier cases"
	}
	// Half of all cases have this trait, so it is no chance if many have it and none lacks it.
	const many = 8
	needs, isPositive := g.needs, func(one *sampled) bool { return one.Coef[floatpoly.Degree(one.Coef)] > 0 }
	if len(g.members) >= many && !slices.ContainsFunc(g.members, isPositive) {
		needs |= g.traits & triage.NegativeLeading
	}
	clauses := needs.Clauses()
	if g.degree > 2 || g.degree == 2 && needs&triage.ComplexRoots == 0 { // otherwise it is the least that the needs allow
		clauses = slices.Insert(clauses, 0, fmt.Sprintf("the degree is %d", g.degree))
	}
	if len(clauses) == 0 && g.traits.Tier() > 0 { // its cases have nothing in common, but none is plain
		return "on polynomials of several sorts"
	}
	if len(clauses) == 0 {
		return "on everyday polynomials"
	}
	return "when " + listOf(clauses, "and")
}

func listOf(items []string, conjunction string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// phrases follow "The solver".
var phrases = map[triage.Symptom]string{
	{Kind: harness.Crash}:                                  "crashes",
	{Kind: harness.GaveUp}:                                 "gives up",
	{Kind: harness.Missed}:                                 "loses a root",
	{Kind: harness.Missed, Slight: true}:                   "misses a root narrowly",
	{Kind: harness.FalseClaim}:                             "returns a point that is no root",
	{Kind: harness.FalseClaim, Slight: true}:               "returns an inaccurate root",
	{Kind: harness.FalseClaim, Cause: triage.NoRootInside}: "claims a root where there is none",
	{Kind: harness.FalseClaim, Cause: triage.NotUnique}:    "wrongly calls a root unique",
	{Kind: harness.FalseSign}:                              "claims a wrong sign at an end of an enclosure",
	{Kind: harness.FalseSign, Cause: triage.WrongSlope}:    "claims a wrong sign for the derivative",
	{Kind: harness.Missed, Cause: triage.Declined}:         "declines a true bracket",
	{Kind: harness.FalseClaim, Cause: triage.OutOfBracket}: "returns a point outside the bracket",
	{Kind: harness.FalseClaim, Cause: triage.NoSignChange}: "claims a root without a change of sign",
	{Kind: harness.Strayed}:                                "evaluates the function outside the bracket",
	{Kind: harness.Strayed, Cause: triage.AtNaN}:           "evaluates the function at NaN",
	{Kind: harness.Loose}:                                  "encloses numbers that are clearly no roots",
	{Kind: harness.Flood}:                                  "returns too many roots",
}

func describe(s triage.Symptom, e *Entry) string {
	switch {
	case s.Kind == harness.Malformed:
		return describeMalformed(e.Trial)
	case s.Kind == harness.Timeout:
		return fmt.Sprintf("does not return within %v", e.Replay.Timeout)
	case e.isBare && s.Kind == harness.FalseClaim:
		return "makes a false claim about a root"
	}
	s.Unseen = 0
	return cmp.Or(phrases[s], phrases[triage.Symptom{Kind: s.Kind}])
}

func describeMalformed(t *triage.Trial) string {
	hasNaN := func(e solver.Enclosure) bool { return math.IsNaN(e.Lo) || math.IsNaN(e.Hi) }
	switch points, enclosures := t.Answer.Points, t.Answer.Roots; {
	case slices.ContainsFunc(points, cmplx.IsNaN), slices.ContainsFunc(enclosures, hasNaN):
		return "returns NaN"
	case slices.ContainsFunc(points, cmplx.IsInf):
		return "returns an infinity"
	case slices.ContainsFunc(enclosures, func(e solver.Enclosure) bool { return e.Lo > e.Hi }):
		return "returns an enclosure whose ends are reversed"
	default:
		return "gives a malformed answer"
	}
}
