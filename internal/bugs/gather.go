package bugs

import (
	"cmp"
	"slices"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
)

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
	switch symptoms, err := l.symptomsOf(&one.Case, false, budget); {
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
