package bugs

import (
	"slices"
	"time"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
)

// stored is the outcome of a case as far as its run has kept it.
type stored struct {
	outcome harness.Outcome
	trial   *triage.Trial
	// isBare says that only the kinds of failure are known.
	isBare bool
}

// withoutAnswer are the kinds after which there may be no answer to judge.
var withoutAnswer = []harness.Kind{harness.Crash, harness.Timeout, harness.GaveUp, harness.Malformed}

func (one *sampled) stored() (s stored, _ error) {
	failures, err := one.Run.Stored(one.Case.ID, one.Kinds)
	o, pieces := &s.outcome, 0
	for kind := range one.Kinds.All() {
		finding := harness.Finding{Kind: kind, Detail: "the run has not kept the details"}
		if i := slices.IndexFunc(failures, func(f harness.Failure) bool { return f.Kind == kind }); i >= 0 {
			finding = failures[i].Finding
		} else {
			s.isBare = true
		}
		o.Findings = append(o.Findings, finding)
	}
	if !s.isBare {
		f := failures[0]
		o.Form, o.Points, o.Result.Roots, o.Elapsed, pieces = f.Form, f.Points, f.Enclosures, time.Duration(f.Nanos), f.TotalEnclosures
	}
	o.Kinds, o.Unanswered = one.Kinds, s.isBare || pieces == 0 && slices.ContainsFunc(withoutAnswer, one.Kinds.Has)
	o.Result.Complete = !o.Unanswered && !one.Kinds.Has(harness.GaveUp)

	replay := one.Run.Replay
	replay.Case = one.Case
	s.trial = replay.Trial(s.outcome)
	s.trial.Partial = s.isBare || s.trial.Answer.Len() < pieces
	return s, err
}

// storedLeads returns those of a case as far as its run tells them.
func storedLeads(one *sampled) ([]*lead, error) {
	s, err := one.stored()
	if !s.isBare {
		return leadsOf(one, s.trial.Symptoms()), err
	}
	leads := leadsOf(one, []triage.Symptom{{Kind: triage.GravestKind(s.trial.Kinds())}})
	leads[0].isBare = true
	return leads, err
}
