package bugs

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
)

// List is the groups of like failures: the new before the known, the everyday
// before the extreme, and wrong answers before inaccurate ones.
type List struct {
	Entries         []Entry
	Failed, Sampled int64 // the failing cases, and those of them that were looked at
}

// Entry is one group.
type Entry struct {
	Kind    harness.Kind
	Summary string // one sentence: what goes wrong, and when
	// Cases is how many failing cases are like it. It is an estimate unless the list has sampled all.
	Cases    int64
	Families []family.Name
	Known    bool // a baseline had these failures

	// Replay has the plainest example, and a Solver if its run has. From is the case that it came from.
	Replay triage.Replay
	From   Failed
	// Outcome and Trial are what became of the example, as far as that is known.
	Outcome harness.Outcome
	Trial   *triage.Trial

	isBare, isGuess, isLikeKnown bool // as in its group
}

func compareGroups(a, b *group) int {
	return cmp.Or(compareBools(a.known, b.known), a.needs.Tier()-b.needs.Tier(),
		(a.needs&^triage.Usual).Weight()-(b.needs&^triage.Usual).Weight(), compareBools(b.isShrunk, a.isShrunk),
		a.Rank()-b.Rank(), comparePlainness(a.lead, b.lead))
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	default:
		return 1
	}
}

// entry describes the group by its example, which it solves alone in a new copy of the solver, as the entry's command will.
// If that is not possible, it describes the case as it was stored. It returns false if the example does not fail again.
func (g *group) entry(ctx context.Context) (e Entry, recurs bool, err error) {
	e = Entry{Known: g.known, From: g.origin.Failed, Cases: int64(math.Round(g.cases())), isGuess: g.isGuess, isLikeKnown: g.isLikeKnown}
	for _, one := range g.members {
		e.Families = append(e.Families, one.Family)
	}
	slices.Sort(e.Families)
	e.Families = slices.Compact(e.Families)

	run, hangs := g.origin.Run, g.Kind == harness.Timeout
	if e.Replay = run.Replay; hangs {
		e.Replay = run.WithTimeout(finalPatience(run))
	}
	canSolve := run.Solver != nil && !g.isStale && (!hangs || canRestart(run.Solver))
	if canSolve {
		e.Replay.Case = g.example
		if e.Outcome, err = e.Replay.Check(ctx); err != nil {
			return e, false, err
		}
		e.Trial = e.Replay.Trial(e.Outcome)
	}
	switch {
	case !canSolve:
		err = g.quoteOrigin(&e)
	case hangs && !e.Trial.Kinds().Has(g.Kind) && !slices.Equal(g.example.Coef, g.origin.Coef): // it was only slower than a search allows
		g.needs, g.degree = triage.TraitsOf(&g.origin.Case)&^(triage.Usual|g.Unseen), 0
		err = g.quoteOrigin(&e)
	case e.Trial.Kinds() == 0:
		return e, false, nil
	}
	if err != nil {
		return e, false, err
	}
	// The sentence must fit the example, even if that has not failed just as before.
	if symptoms := e.Trial.Symptoms(); !e.isBare && !slices.Contains(symptoms, g.Symptom) {
		g.Symptom = symptoms[0]
	}
	if e.Kind = g.Kind; !e.Trial.Kinds().Has(e.Kind) {
		e.Kind = triage.GravestKind(e.Trial.Kinds())
	}
	e.Summary = g.summary(&e)
	return e, true, nil
}

// quoteOrigin makes the example the case as its run has stored it.
func (g *group) quoteOrigin(e *Entry) error {
	s, err := g.origin.stored()
	e.Replay, e.Outcome, e.Trial, e.isBare = g.origin.Run.Replay, s.outcome, s.trial, s.isBare
	e.Replay.Case = g.origin.Case
	return err
}
