package report

import (
	"cmp"
	"fmt"
	"html/template"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/store"
)

// meanings are those that are the same for every form of answer.
var meanings = [harness.NumKinds]string{
	harness.FalseSign: "a claimed sign is wrong",
	harness.Loose:     "an enclosure covers a point that is clearly no root",
	harness.GaveUp:    "the solver said that its answer is not complete",
	harness.Crash:     "the solver panicked or exited",
	harness.Timeout:   "the solver did not answer in time",
	harness.Strayed:   "the solver evaluated the function outside its bracket, or at NaN",
}

// meaning speaks of the last of the run's forms, or else of the first that can explain its counts.
func meaning(kind harness.Kind, run store.Run) string {
	var text string
	for _, form := range judge.Forms() {
		traits := form.Traits()
		if run.Forms.Has(form) || text == "" && traits.Points == summary.Counts(run, "points") {
			text = traits.Meanings[kind]
		}
	}
	return cmp.Or(text, meanings[kind])
}

// failures are a run's exact counts, allowed kinds included.
type failures struct {
	Kinds      []kindCount
	Breakdowns []breakdown
	variants   variants
}

type kindCount struct {
	Kind        harness.Kind
	Meaning     string
	Cases       int64
	Polynomials string
	Allowed     bool
}

// breakdown counts failures by degree, or by the largest multiplicity of a case.
type breakdown struct {
	Name   string
	Groups []group // by key, from 0, so some have no cases
	Chart  template.HTML
}

type group struct {
	Cases  int64 // that were not skipped
	ByKind [harness.NumKinds]int64
}

func (g *group) count(kinds harness.KindSet) {
	for kind := range kinds.All() {
		g.ByKind[kind]++
	}
}

func readFailures(db *store.DB, run store.Run, cases family.Selection, tally *harness.Tally) (failures, error) {
	var f failures
	if len(tally.FailureCounts) == 0 {
		return f, nil
	}
	byDegree, byMultiplicity := make([]group, cases.MaxDegree+1), make([]group, cases.MaxDegree+1)
	for _, t := range tally.Timings { // the store has checked that they are in range
		byDegree[t.Degree].Cases += t.Cases - t.Skipped
		byMultiplicity[t.MaxMultiplicity].Cases += t.Cases - t.Skipped
	}
	// The database counts by degree alone, so each failing case is made again.
	plan, err := family.NewPlan(cases)
	if err != nil {
		return f, err
	}
	f.variants.keep = int(min(run.Keep, harness.MaxDetailed))
	var c family.Case
	maker := plan.Maker()
	for failed, err := range db.FailedCases(run) {
		if err != nil {
			return f, err
		}
		if degree, err := cases.DegreeOf(failed.ID); err != nil || degree > cases.MaxDegree {
			return f, fmt.Errorf("%s %w: run %d has results outside its family", db.Path(), store.ErrDamaged, run.ID)
		}
		maker.Make(&c, failed.ID)
		byDegree[c.Degree()].count(failed.Kinds)
		byMultiplicity[c.MaxMultiplicity()].count(failed.Kinds)
		f.variants.add(&c, failed.Kinds)
	}
	for kind := range harness.NumKinds {
		if n := tally.Count(kind); n > 0 {
			f.Kinds = append(f.Kinds, kindCount{kind, meaning(kind, run), n, f.variants.count(kind), run.Settings.Allow.Has(kind)})
		}
	}
	f.Breakdowns = []breakdown{
		{"degree", byDegree, shareChart("degree", byDegree, f.Kinds)},
		{"multiplicity", byMultiplicity, shareChart("largest multiplicity of a real root", byMultiplicity, f.Kinds)},
	}
	return f, nil
}
