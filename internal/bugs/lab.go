package bugs

import (
	"context"
	"errors"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/casehash"
	"github.com/rootsweep/rootsweep/internal/triage"
)

// lab tries cases on one running copy of the solver, and keeps count of the effort.
type lab struct {
	ctx        context.Context
	replay     triage.Replay
	check      func(family.Case) (harness.Outcome, error)
	report     func(work float64)
	costOfCall float64

	seen   map[trialKey][]triage.Symptom
	probed map[probeKey]bool
	// crashes has, for the symptom of a stored crash, those of a case with it that was solved again. A row has only part of a long message.
	crashes map[triage.Symptom][]triage.Symptom
	// hung says that a solver in Go is still busy with a case, so that no more should be risked.
	hung bool
}

type trialKey struct {
	polynomial casehash.Hash
	tol        harness.Tolerances
	source     family.Source // the paper's family has limits of its own
}

func (l *lab) keyOf(c *family.Case) trialKey {
	return trialKey{casehash.Of(family.Polynomial{Coef: c.Coef, Lo: &c.Lo, Hi: &c.Hi}), l.replay.Tol.For(c), c.Source()}
}

// canRestart reports whether the solver is in a process of its own, which can be ended if it hangs.
func canRestart(solver harness.Solver) bool {
	switch solver.(type) {
	case harness.Command, harness.Library:
		return true
	}
	return false
}

func (l *lab) charge(budget *allowance, work float64) error {
	l.report(work)
	if l.hung {
		return errSpent
	}
	return budget.spend(work)
}

// solve asks again after a hang that is not looked for. The time limit is short, and
// on a busy machine even a crash may outlast it, which must not change the list.
func (l *lab) solve(c *family.Case, seeksHang bool) (harness.Outcome, error) {
	outcome, err := l.check(*c)
	if err == nil && !seeksHang && outcome.Kinds.Has(harness.Timeout) && canRestart(l.replay.Solver) {
		return l.check(*c)
	}
	return outcome, err
}

// symptomsOf solves and judges a case, unless it has done so before.
func (l *lab) symptomsOf(c *family.Case, seeksHang bool, budget *allowance) ([]triage.Symptom, error) {
	key := l.keyOf(c)
	if symptoms, found := l.seen[key]; found {
		return symptoms, nil
	}
	if l.hung {
		return nil, errSpent
	}
	outcome, err := l.solve(c, seeksHang)
	if err != nil {
		return nil, err
	}
	hung := outcome.Kinds.Has(harness.Timeout) || outcome.Skipped && outcome.Elapsed >= l.replay.Timeout // in a bracket it may count as a skip
	_, isLibrary := l.replay.Solver.(harness.Library)
	switch {
	case !canRestart(l.replay.Solver):
		l.hung = hung
	case outcome.Kinds.Has(harness.Crash) && isLibrary:
		budget.restarts -= libraryCrash
	case hung, outcome.Unanswered && !outcome.Kinds.Has(harness.GaveUp):
		budget.restarts--
	}
	l.replay.Case = *c
	l.seen[key] = l.replay.Trial(outcome).Symptoms()
	_ = l.charge(budget, l.costOfCall+costOfMaking(c)*float64(1+2*len(outcome.Findings))) // the next charge fails too
	return l.seen[key], nil
}

func (l *lab) shows(c *family.Case, symptom triage.Symptom, budget *allowance) (bool, error) {
	symptoms, err := l.symptomsOf(c, symptom.Kind == harness.Timeout, budget)
	return slices.Contains(symptoms, symptom), err
}

// shrink makes a lead's example plainer, for as long as the allowance lasts.
func (l *lab) shrink(it *lead, reducer triage.Reducer, budget *allowance) error {
	reducer.Free |= it.Unseen &^ triage.LeadingZero // which would do no harm, but makes a puzzling example
	reducer.Made = func(c *family.Case) error { return l.charge(budget, costOfMaking(c)) }
	reducer.Fails = func(c *family.Case) (bool, error) {
		if shows, err := l.shows(c, it.Symptom, budget); !shows {
			return false, err
		}
		isAnother, err := l.isAnotherBug(it.Symptom, c.Degree(), it.example.Degree(), budget)
		return !isAnother && err == nil, err
	}
	plainer, err := reducer.Reduce(l.ctx, it.example)
	it.setExample(plainer)
	it.isShrunk = err == nil
	return unlessSpent(err)
}

func unlessSpent(err error) error {
	if errors.Is(err, errSpent) {
		return nil
	}
	return err
}

// class is the leads that are likely to shrink to the same.
type class struct {
	needs  triage.Traits
	degree int
}

func classOf(it *lead) class { return class{it.needs(), it.example.Degree()} }

// shrinkSome shrinks as many leads as the allowance lets it. It begins with those that no shrunk lead explains,
// and then takes one of each class in turn. The others are absorbed by a shrunk lead that is like them, if there is one.
func (l *lab) shrinkSome(leads []*lead, reducer triage.Reducer, budget *allowance) ([]*lead, error) {
	slices.SortStableFunc(leads, comparePlainness)
	queue := inTurn(partition(leads, classOf))
	var shrunk, unfinished []*lead
	outcomes := map[class][]*lead{} // what the leads of each class have shrunk to
	for _, onlyUnexplained := range []bool{true, false} {
		var waiting []*lead
		for _, it := range queue {
			if l.hung || budget.isSpent() || onlyUnexplained && bestExplanation(shrunk, it) != nil {
				waiting = append(waiting, it)
				continue
			}
			from := classOf(it)
			if err := l.shrink(it, reducer, budget); err != nil {
				return nil, err
			}
			if !it.isShrunk {
				unfinished = append(unfinished, it)
				continue
			}
			key := l.keyOf(&it.example)
			if i := slices.IndexFunc(shrunk, func(other *lead) bool { return l.keyOf(&other.example) == key }); i >= 0 {
				shrunk[i].absorb(it)
				it = shrunk[i]
			} else {
				shrunk = append(shrunk, it)
			}
			outcomes[from] = append(outcomes[from], it)
		}
		queue = waiting
	}
	var left []*lead
	for i, it := range append(queue, unfinished...) {
		it.isGuess = true
		if alike := outcomes[classOf(it)]; len(alike) > 0 {
			alike[i%len(alike)].absorb(it)
		} else if best := bestExplanation(shrunk, it); best != nil {
			best.absorb(it)
		} else {
			left = append(left, it)
		}
	}
	return append(shrunk, left...), nil
}

// inTurn lists the first of each part, then the second of each, and so on.
func inTurn[T any](parts [][]T) (all []T) {
	for turn := 0; len(parts) > 0; turn++ {
		for _, part := range parts {
			all = append(all, part[turn])
		}
		parts = slices.DeleteFunc(parts, func(part []T) bool { return len(part) == turn+1 })
	}
	return all
}

// bestExplanation returns, of the leads that explain another, the one that needs the most. It is nil if there is none.
func bestExplanation(leads []*lead, other *lead) (best *lead) {
	for _, it := range leads {
		if it.explains(other) && (best == nil || it.traits.Weight() > best.traits.Weight()) {
			best = it
		}
	}
	return best
}
