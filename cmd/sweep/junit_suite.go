package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/buglist"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// In JUnit's terms a run is a suite. Its tests are the kinds of failure, and that
// it is complete: no CI server could take a test for each case.

// junitExamples is how many failures of each kind are quoted: the plainest of a sample.
const junitExamples = 20

func emptySuite(run store.Run) junitSuite {
	// The name leaves out the run's number, so that a CI server can follow a test over time.
	name := ui.Safe(summary.Cases(run) + "; " + summary.Solver(run.Settings))
	return junitSuite{Name: name, Time: fmt.Sprintf("%.3f", run.WallSeconds), Timestamp: run.Started.UTC().Format("2006-01-02T15:04:05")}
}

func newSuite(db *store.DB, run store.Run) (junitSuite, error) {
	stored, err := summary.Read(db, run)
	if err != nil {
		return junitSuite{}, err
	}
	tally := stored[0].Tally
	suite := emptySuite(run)
	suite.Cases, suite.Output = []junitCase{{Name: "complete"}}, stored[0].Text()
	if !run.Complete {
		suite.Cases[0].Error = &junitOutcome{Message: summary.Verdict(run)}
	}
	if summary.TooManySkipped(run) {
		suite.Cases[0].Failure = &junitOutcome{Message: summary.Verdict(run)}
	}
	kinds, err := sortFailures(db, run)
	if err != nil {
		return junitSuite{}, err
	}
	for kind := range harness.NumKinds {
		outcome := func(cases junitCases, note string) *junitOutcome {
			text, quoteErr := quoteFailures(db, run, kind, cases.examples)
			err = cmp.Or(err, quoteErr)
			return &junitOutcome{fmt.Sprintf("%s: %s of %s%s", kind, ui.Count(cases.count), summary.Plural(run.Done, "case"), note), text}
		}
		test, known, fresh := junitCase{Name: kind.String()}, kinds[kind].known, kinds[kind].fresh
		switch {
		case tally.Count(kind) == 0:
		case run.Settings.Allow.Has(kind):
			test.Skipped = outcome(junitCases{count: tally.Count(kind)}, " (allowed)")
		case fresh.count == 0:
			test.Skipped = outcome(known, " (known)")
		case run.Baseline == "":
			test.Failure = outcome(fresh, "")
		default:
			test.Failure = outcome(fresh, " (new)")
		}
		suite.Cases = append(suite.Cases, test)
		if test.Failure != nil && known.count > 0 {
			suite.Cases = append(suite.Cases, junitCase{Name: test.Name + " (known)", Skipped: outcome(known, " (known)")})
		}
	}
	return suite, err
}

// junitCases counts cases, and keeps the ids of a few.
type junitCases struct {
	count    int64
	examples []int64
}

// junitKind is the cases of one kind of failure, divided by the baseline.
type junitKind struct{ known, fresh junitCases }

func (k *junitKind) side(isKnown bool) *junitCases {
	if isKnown {
		return &k.known
	}
	return &k.fresh
}

func sortFailures(db *store.DB, run store.Run) (kinds [harness.NumKinds]junitKind, _ error) {
	for c, err := range db.FailedCases(run) {
		if err != nil {
			return kinds, err
		}
		for kind := range c.Kinds.All() {
			kinds[kind].side(c.Known.Has(kind)).count++
		}
	}
	plainest, err := buglist.Plainest(db, run)
	for _, c := range plainest {
		for kind := range c.Kinds.All() {
			if cases := kinds[kind].side(c.Known.Has(kind)); len(cases.examples) < junitExamples {
				cases.examples = append(cases.examples, c.ID)
			}
		}
	}
	return kinds, err
}

func quoteFailures(db *store.DB, run store.Run, kind harness.Kind, ids []int64) (string, error) {
	var text strings.Builder
	for _, id := range ids {
		f, err := db.Failure(run, id, kind)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&text, "case %d, %s", id, summary.Problem(f.Case))
		if f.Detailed {
			text.WriteString(": " + ui.Safe(f.Detail))
		}
		text.WriteByte('\n')
	}
	return text.String(), nil
}
