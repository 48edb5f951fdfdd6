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

	isBare bool // only its kinds of failure are
}

func compareGroups(a, b *group) int {
	return cmp.Or(compareBools(a.isStale, b.isStale), compareBools(a.known, b.known), a.needs.Tier()-b.needs.Tier(),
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

func (g *group) entry(ctx context.Context) (e Entry, err error) {
	e = Entry{Known: g.known, From: g.origin.Failed}
	for _, one := range g.members {
		e.Families = append(e.Families, one.Family)
	}
	slices.Sort(e.Families)
	e.Cases, e.Families = int64(math.Round(g.cases())), slices.Compact(e.Families)

	confirmed, err := g.confirm(ctx, &e)
	if err == nil && !confirmed {
		err = g.quoteOrigin(&e)
	}
	if err != nil {
		return e, err
	}
	if e.Kind = g.Kind; !e.Trial.Kinds().Has(e.Kind) {
		e.Kind = triage.GravestKind(e.Trial.Kinds())
	}
	e.Summary = g.summary(&e)
	return e, nil
}

// confirm solves the example alone, in a new copy of the solver, as its command will. It reports whether the symptom is there.
func (g *group) confirm(ctx context.Context, e *Entry) (_ bool, err error) {
	run := g.origin.Run
	e.Replay = run.Replay
	if g.Kind == harness.Timeout {
		e.Replay = run.WithTimeout(finalPatience(run))
	}
	if run.Solver == nil || g.isStale || g.Kind == harness.Timeout && !canRestart(run.Solver) {
		return false, nil
	}
	e.Replay.Case = g.example
	if e.Outcome, err = e.Replay.Check(ctx); err != nil {
		return false, err
	}
	e.Trial = e.Replay.Trial(e.Outcome)
	if slices.Contains(e.Trial.Symptoms(), g.Symptom) {
		return true, nil
	}
	// A case may well be slower than a search allows, and not hang. Anything else depends on chance or on earlier cases.
	g.isStale = g.Kind != harness.Timeout
	return false, nil
}

// quoteOrigin makes the example the case as its run has stored it.
func (g *group) quoteOrigin(e *Entry) error {
	s, err := g.origin.stored()
	e.Replay, e.Outcome, e.Trial, e.isBare = g.origin.Run.Replay, s.outcome, s.trial, s.isBare
	e.Replay.Case = g.origin.Case
	return err
}
