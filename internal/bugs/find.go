package bugs

import (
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
	replay := first.WithTimeout(patience(slowest, f.kinds.Has(harness.Timeout)))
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
