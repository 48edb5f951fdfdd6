package bugs

import (
	"slices"

	"github.com/rootsweep/rootsweep/internal/triage"
)

// shrinkTopics gives each topic an equal part of the effort. What a rare one leaves unspent goes to the common ones.
func (f *finder) shrinkTopics(l *lab, topics [][]*lead, share float64) error {
	slices.SortStableFunc(topics, func(a, b []*lead) int { return len(a) - len(b) })
	for _, alike := range partition(topics, func(leads []*lead) bool { return isAnswer(leads[0].Symptom) }) {
		whole := allowance{share * shrinkingWork * float64(len(alike)) / float64(len(topics)), share * fatalRestarts}
		if isAnswer(alike[0][0].Symptom) {
			whole.restarts = share * accidentalRestarts
		}
		for i, leads := range alike {
			budget := whole.part(1 / float64(len(alike)-i))
			if err := f.shrinkAndGroup(l, leads, budget); err != nil {
				return err
			}
			whole.add(budget)
		}
	}
	return nil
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
