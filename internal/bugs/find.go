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
	groups := mergeStragglers(mergeAlike(groupStored(f.groups, f.unshrunk)))
	keepApartFromKnown(groups)
	list := &List{Failed: s.total, Sampled: f.sampled}
	for _, g := range groups {
		entry, recurs, err := g.entry(ctx)
		if err != nil {
			return nil, err
		}
		if recurs {
			list.Entries = append(list.Entries, entry)
		} else {
			g.setExample(g.origin.Case)
			f.stale = append(f.stale, g.lead)
		}
	}
	// What a failure needs cannot be told of one that comes and goes.
	slices.SortStableFunc(f.stale, comparePlainness)
	for _, same := range partition(f.stale, func(it *lead) topic { return topic{triage.Symptom{Kind: it.Kind}, it.known} }) {
		g := newGroup(same, 0)
		g.isStale = true
		entry, _, err := g.entry(ctx)
		if err != nil {
			return nil, err
		}
		list.Entries = append(list.Entries, entry)
	}
	slices.SortStableFunc(list.Entries, func(a, b Entry) int { return compareBools(a.Known, b.Known) })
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
		l := &lab{ctx: f.ctx, replay: replay, check: check, report: f.report, costOfCall: costOfCall(slowest)}
		l.seen, l.probed, l.crashes = map[trialKey][]triage.Symptom{}, map[probeKey]bool{}, map[triage.Symptom][]triage.Symptom{}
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
	if hangs { // it would be slow to repeat, and tell no more
		return storedLeads(one)
	}
	var storedCrash triage.Symptom
	if one.Kinds.Has(harness.Crash) {
		stored, err := storedLeads(one)
		if err != nil {
			return nil, err
		}
		storedCrash = stored[0].Symptom
		if symptoms := l.crashes[storedCrash]; symptoms != nil && !stored[0].isBare {
			return leadsOf(one, symptoms), nil
		}
		if budget.restarts < 0 {
			return setAside(&f.unshrunk)
		}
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
		if symptoms[0].Kind == harness.Crash {
			l.crashes[storedCrash] = symptoms
		}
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
		polished := *g.lead
		if err := l.shrink(&polished, triage.Reducer{Thorough: true, Free: free}, budget); err != nil {
			return err
		}
		// A need that goes once a new trait has come was not needless: the trait has set off another bug.
		needs := polished.needs() &^ free
		if g.degree > 0 {
			if polished.example.Degree() == g.degree && polished.traits.Covers(g.needs) {
				g.setExample(polished.example)
			}
		} else if needs == g.needs&^free || g.traits.Covers(polished.traits) {
			g.setExample(polished.example)
			g.needs = needs | g.needs&free
		}
	}
	return nil
}
