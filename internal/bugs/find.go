// Package bugs turns many failures into a short list. It groups a sample of them by what goes wrong,
// and by the traits that survive shrinking, since those are what a failure needs. An entry is a group of
// like failures, and no proof of one cause. The package needs no database, and so no cgo.
package bugs

import (
	"cmp"
	"context"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/judge"
)

// Find makes the list. Progress, if not nil, is told now and then what share of the greatest possible effort is spent.
func (s *Sample) Find(ctx context.Context, progress func(share float64)) (*List, error) {
	f := finder{Sample: s, ctx: ctx, progress: progress}
	// One copy of the solver can serve only runs that have the same rules.
	batches := partition(s.runs, func(run *Run) judge.Rules { return run.Rules })
	for _, runs := range batches {
		if err := f.investigate(runs, 1/float64(len(batches))); err != nil {
			return nil, err
		}
	}
	for _, g := range groupStored(nil, f.stale) {
		g.isStale = true
		f.groups = append(f.groups, g)
	}
	list := &List{Failed: s.total, Sampled: f.sampled}
	for _, g := range mergeStragglers(mergeAlike(groupStored(f.groups, f.unshrunk))) {
		entry, err := g.entry(ctx)
		if err != nil {
			return nil, err
		}
		list.Entries = append(list.Entries, entry)
	}
	return list, nil
}

// finder is the state of one call of Find.
type finder struct {
	*Sample
	ctx      context.Context
	progress func(float64)
	spent    float64

	sampled  int64
	groups   []*group
	unshrunk []*lead // there was no solver for these, or no allowance left
	stale    []*lead // these did not fail again
}

func (f *finder) report(work float64) {
	if f.spent += work; f.progress != nil {
		f.progress(min(f.spent/(lookingWork+shrinkingWork), 1))
	}
}

// investigate groups the failures of runs with the same rules, with a share of the whole effort.
func (f *finder) investigate(runs []*Run, share float64) error {
	first := runs[0]
	if first.Solver == nil {
		_, err := f.gatherLeads(runs, &lab{report: f.report}, share)
		return err
	}
	slowest := slices.MaxFunc(runs, func(a, b *Run) int { return int(a.UsualTime - b.UsualTime) })
	replay := first.WithTimeout(patience(slowest))
	return replay.Config().CheckMany(f.ctx, func(check func(family.Case) (harness.Outcome, error)) error {
		l := &lab{ctx: f.ctx, replay: replay, check: check, report: f.report, costOfCall: costOfCall(slowest), seen: map[trialKey][]triage.Symptom{}}
		leads, err := f.gatherLeads(runs, l, share)
		if err != nil {
			return err
		}
		return f.shrinkTopics(l, partition(leads, func(it *lead) topic { return it.topic }), share)
	})
}

// shrinkTopics gives each topic an equal part of the effort. What a rare one leaves unspent goes to the common ones.
func (f *finder) shrinkTopics(l *lab, topics [][]*lead, share float64) error {
	slices.SortStableFunc(topics, func(a, b []*lead) int { return len(a) - len(b) })
	for _, sort := range partition(topics, func(leads []*lead) bool { return isAnswer(leads[0].Symptom) }) {
		whole := allowance{share * shrinkingWork * float64(len(sort)) / float64(len(topics)), share * fatalRestarts}
		if isAnswer(sort[0][0].Symptom) {
			whole.restarts = share * accidentalRestarts
		}
		for i, leads := range sort {
			budget := whole.part(1 / float64(len(sort)-i))
			if err := f.shrinkAndGroup(l, leads, budget); err != nil {
				return err
			}
			whole.add(budget)
		}
	}
	return nil
}

// gatherLeads looks at the sample, and returns a lead for each symptom that can be shrunk.
func (f *finder) gatherLeads(runs []*Run, l *lab, share float64) (leads []*lead, _ error) {
	budget := &allowance{share * lookingWork, lookingRestarts}
	err := f.look(func(run *Run) bool { return slices.Contains(runs, run) }, func(one *sampled) (bool, error) {
		f.sampled++
		found, err := f.examine(one, l, budget)
		leads = append(leads, found...)
		return budget.work > 0, cmp.Or(err, f.ctx.Err())
	})
	return leads, err
}

// examine returns the leads of one case if they can be shrunk, and otherwise puts them aside.
func (f *finder) examine(one *sampled, l *lab, budget *allowance) ([]*lead, error) {
	_ = l.charge(budget, 2*costOfMaking(&one.Case)) // the caller looks at what is left
	setAside := func(pile *[]*lead) ([]*lead, error) {
		stored, err := storedLeads(one)
		*pile = append(*pile, stored...)
		return nil, err
	}
	hangs := one.Kinds.Has(harness.Timeout)
	if l.check == nil || l.hung || hangs && !canRestart(l.replay.Solver) {
		return setAside(&f.unshrunk)
	}
	if hangs || one.Kinds.Has(harness.Crash) { // these are slow to repeat, and their rows say all
		if stored, err := storedLeads(one); err != nil || hangs || !stored[0].isBare {
			return stored, err
		}
	}
	if budget.restarts < 0 && one.Kinds.Has(harness.Crash) {
		return setAside(&f.unshrunk)
	}
	switch symptoms, err := l.symptomsOf(&one.Case, budget); {
	case err != nil:
		return nil, err
	case len(symptoms) == 0:
		return setAside(&f.stale)
	case symptoms[0].Kind == harness.Timeout: // it is merely too slow to be shrunk
		budget.work -= float64(l.replay.Timeout.Microseconds())
		return setAside(&f.unshrunk)
	default:
		return leadsOf(one, symptoms), nil
	}
}

// leadsOf returns a lead for each symptom. If the case fails in a new way, so does one of them at least.
func leadsOf(one *sampled, symptoms []triage.Symptom) (leads []*lead) {
	base, fresh := newLead(one), one.Kinds&^one.Known&^one.Run.Allow
	isTraced := slices.ContainsFunc(symptoms, func(s triage.Symptom) bool { return fresh.Has(s.Kind) })
	for _, symptom := range symptoms {
		leads = append(leads, base.with(symptom, fresh == 0 || isTraced && one.Known.Has(symptom.Kind)))
	}
	return leads
}

// shrinkAndGroup deals with the leads of one topic. It shrinks many roughly, then the distinct
// results of that thoroughly, and at last the example of each group with more freedom.
func (f *finder) shrinkAndGroup(l *lab, leads []*lead, budget *allowance) (err error) {
	searches := []triage.Reducer{{}, {Thorough: true}}
	if !isAnswer(leads[0].Symptom) { // every step costs a restart, so few can be shrunk at all
		searches = searches[1:]
	}
	for _, search := range searches {
		part := budget.part(0.65)
		if leads, err = l.shrinkSome(leads, search, part); err != nil {
			return err
		}
		budget.add(part)
	}
	slices.SortStableFunc(leads, comparePlainness)
	var groups []*group
	for _, same := range partition(leads, func(it *lead) shrunkClass { return shrunkClass{it.isShrunk, it.needs()} }) {
		switch first := same[0]; {
		case !first.isShrunk:
			f.unshrunk = append(f.unshrunk, same...)
		case first.needs() != 0:
			groups = append(groups, newGroup(same, first.needs()))
		default:
			everyday, err := l.groupEveryday(same, budget)
			if err != nil {
				return err
			}
			groups = append(groups, everyday...)
		}
	}
	groups = mergeAlike(groups)
	f.groups = append(f.groups, groups...)
	return l.polish(groups, budget)
}

type shrunkClass struct {
	isShrunk bool
	needs    triage.Traits
}

// polish lets each example take on harmless traits, such as the zeros of x³ + 1, unless another group needs them.
func (l *lab) polish(groups []*group, budget *allowance) error {
	free := triage.Harmless
	for _, g := range groups {
		if g.needs&^triage.Harmless == 0 {
			free &^= g.needs
		}
	}
	for _, g := range groups {
		if err := l.shrink(g.lead, triage.Reducer{Thorough: true, Free: free}, budget); err != nil {
			return err
		}
		g.isShrunk = true
		g.needs &= g.traits | free // this search may have got further than the others
	}
	return nil
}
