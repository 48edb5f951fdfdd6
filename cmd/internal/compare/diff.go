// Package compare finds what has changed from one run to another, and since when its failures are there.
package compare

import (
	"cmp"
	"fmt"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/store"
)

// Side is one of the two runs of a comparison.
type Side struct {
	DB  *store.DB
	Run store.Run
}

// Diff is what changed from run A to run B. What counts as failing is what B
// does not allow, in both runs, so that a change of --allow changes nothing here.
type Diff struct {
	A, B store.Run
	// Caveats say why the runs are not fully comparable; there are none if they are.
	Caveats []string
	// SameCases is true if both runs are known to have done just the same cases.
	SameCases bool

	NewlyFailing CaseList // done in both; fails in B in a way in which it did not in A
	NewlyFixed   CaseList // done in both; fails in A and passes in B
	StillFailing CaseList // done in both; fails in B in no new way
	OnlyA, OnlyB CaseList // fails in that run, and was not done in the other, or skipped in A
	NewlySkipped CaseList // answered in A, rightly or not, and skipped in B

	TallyA, TallyB *harness.Tally
	Work           Work
	Accuracy       Accuracy
	Quality        []QualityChange

	Cases   family.Selection // of B
	History *History         // of B's failures, in its own database; nil if it has none

	mended int64 // the cases that have lost a kind of failure, allowed or not
}

// CaseList counts cases, and keeps the first few.
type CaseList struct {
	Count int64
	First []Change
}

func (l *CaseList) add(c Change, keep int) {
	if l.Count++; len(l.First) < keep {
		l.First = append(l.First, c)
	}
}

// Change is a case with its kinds of failure in both runs, allowed or not.
type Change struct {
	ID   int64
	A, B harness.KindSet
}

// NotComparableError says why two runs can have no case in common.
type NotComparableError struct{ Reason string }

func (e NotComparableError) Error() string { return "the runs are not comparable: " + e.Reason }

// BadInput marks the error as the user's doing.
func (NotComparableError) BadInput() bool { return true }

// Runs finds what changed from a to b. Each list keeps its first keep cases.
func Runs(a, b Side, keep int) (*Diff, error) {
	if reason := disjoint(a.Run, b.Run); reason != "" {
		return nil, NotComparableError{reason}
	}
	d := &Diff{A: a.Run, B: b.Run, Caveats: caveats(a.Run, b.Run)}
	var err error
	if d.TallyA, err = a.DB.Tally(a.Run); err != nil {
		return nil, err
	}
	if d.TallyB, err = b.DB.Tally(b.Run); err != nil {
		return nil, err
	}
	sa, sb := a.Run.Settings, b.Run.Settings
	sameDegrees := sa.MinDegree == sb.MinDegree && sa.MaxDegree == sb.MaxDegree
	// Whether the runs did the same cases of each degree that both have.
	alike := a.Run.Complete && b.Run.Complete && sa.Shard == sb.Shard && sa.CaseList == sb.CaseList &&
		sa.Sample == sb.Sample && (sa.Sample == 0 || sa.Seed == sb.Seed && sameDegrees)
	d.SameCases = alike && sameDegrees
	minDegree, maxDegree := max(sa.MinDegree, sb.MinDegree), min(sa.MaxDegree, sb.MaxDegree)
	d.Work = compareWork(d.TallyA, d.TallyB, minDegree, maxDegree)
	answeredAlike := map[int]bool{}
	d.Work.Exact = alike
	for _, c := range d.Work.ByDegree {
		answeredAlike[c.Key] = alike && c.A.Skipped == c.B.Skipped
		d.Work.Exact = d.Work.Exact && answeredAlike[c.Key]
	}
	d.Accuracy = compareAccuracy(d.TallyA, d.TallyB, answeredAlike)
	if d.Cases, err = b.DB.Selection(b.Run); err != nil {
		return nil, err
	}
	if err := d.sortCases(a, b, keep); err != nil {
		return nil, err
	}
	d.Quality = d.compareQuality()
	histories, err := Histories(b.DB, b.Run)
	d.History = histories[b.Run.ID]
	return d, err
}

// disjoint returns why two runs cannot share a case, or "" if they may.
func disjoint(a, b store.Run) string {
	sa, sb := a.Settings, b.Settings
	switch {
	case sa.Precision != sb.Precision:
		return fmt.Sprintf("A is in %v and B in %v, so their cases and their ulps differ", sa.Precision, sb.Precision)
	case sa.Family != sb.Family:
		return fmt.Sprintf("A is of the family %v and B of the family %v, so their ids name different cases", sa.Family, sb.Family)
	case sa.CaseFile != sb.CaseFile:
		return "their files hold different cases; sweep --baseline finds the cases of an edited file again"
	case sa.Source() != sb.Source():
		return fmt.Sprintf("A has %v and B has %v, so their ids name different cases", sa.Source(), sb.Source())
	case sa.MaxDegree < sb.MinDegree || sb.MaxDegree < sa.MinDegree:
		return fmt.Sprintf("A has degrees %d..%d and B has %d..%d", sa.MinDegree, sa.MaxDegree, sb.MinDegree, sb.MaxDegree)
	case sa.Shard.Count == sb.Shard.Count && sa.Shard.Index != sb.Shard.Index:
		return fmt.Sprintf("A is shard %d/%d and B is shard %d/%d", sa.Shard.Index, sa.Shard.Count, sb.Shard.Index, sb.Shard.Count)
	case a.Done == 0:
		return "A has done no cases"
	case b.Done == 0:
		return "B has done no cases"
	}
	return ""
}

func caveats(a, b store.Run) []string {
	var all []string
	for _, difference := range b.Settings.Differences(a.Settings) {
		all = append(all, "B has "+difference)
	}
	for i, run := range []store.Run{a, b} {
		if !run.Complete {
			all = append(all, fmt.Sprintf("%c is incomplete: %d of %d cases", "AB"[i], run.Done, run.Total))
		}
	}
	return all
}

// sortCases puts each case that fails in either run into one of the lists.
func (d *Diff) sortCases(a, b Side, keep int) error {
	inA, inB := func(int64) bool { return true }, func(int64) bool { return true }
	if !d.SameCases {
		coverageA, err := a.DB.Coverage(a.Run)
		if err != nil {
			return err
		}
		coverageB, err := b.DB.Coverage(b.Run)
		if err != nil {
			return err
		}
		inA, inB = coverageA.Contains, coverageB.Contains
	}
	if err := d.findNewlySkipped(a, b, inA, keep); err != nil {
		return err
	}
	skippedA, skippedB := newSeeker(skippedCases(a)), newSeeker(skippedCases(b))
	defer skippedA.stop()
	defer skippedB.stop()
	allow := b.Run.Settings.Allow
	err := mergeFailures(a.DB.FailedCases(a.Run), b.DB.FailedCases(b.Run), func(c Change) {
		if c.A&^c.B != 0 && !skippedB.has(c.ID) {
			d.mended++
		}
		var list *CaseList
		switch before, after := c.A&^allow, c.B&^allow; {
		case before|after == 0, skippedB.has(c.ID):
			return
		case c.A == 0 && (!inA(c.ID) || skippedA.has(c.ID)):
			list = &d.OnlyB
		case c.B == 0 && !inB(c.ID):
			list = &d.OnlyA
		case after&^before != 0:
			list = &d.NewlyFailing
		case after == 0:
			list = &d.NewlyFixed
		default:
			list = &d.StillFailing
		}
		list.add(c, keep)
	})
	return cmp.Or(err, skippedA.err, skippedB.err)
}

func (d *Diff) findNewlySkipped(a, b Side, inA func(int64) bool, keep int) error {
	skippedA, failedA := newSeeker(skippedCases(a)), newSeeker(a.DB.FailedCases(a.Run))
	defer skippedA.stop()
	defer failedA.stop()
	for id, err := range b.DB.SkippedCases(b.Run) {
		if err != nil {
			return err
		}
		if !skippedA.has(id) && inA(id) {
			d.NewlySkipped.add(Change{ID: id, A: failedA.take(id)}, keep)
		}
	}
	return cmp.Or(skippedA.err, failedA.err)
}
