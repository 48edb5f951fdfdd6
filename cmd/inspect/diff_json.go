package main

import (
	"bytes"
	"cmp"
	"io"

	"github.com/rootsweep/rootsweep/cmd/internal/compare"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// diffRecord is the comparison for programs, without its lists of cases.
type diffRecord struct {
	Runs        both[runName] `json:"runs"`
	Family      string        `json:"family"`
	Regression  bool          `json:"regression"`
	Comparable  bool          `json:"comparable"`
	Caveats     []string      `json:"caveats"`
	SameAnswers bool          `json:"same_answers"`

	Kinds    map[string]both[int64]   `json:"kinds"`
	Quality  map[string]both[float64] `json:"quality"`
	Work     workRecord               `json:"work"`
	Accuracy accuracyRecord           `json:"accuracy"`

	QualityJudged        bool                       `json:"quality_judged"`
	QualityPastThreshold []string                   `json:"quality_past_threshold"`
	Examples             map[string][]exampleRecord `json:"examples"`
	compare.HistoryRecord
	Precision string `json:"precision"`
}

type accuracyRecord struct {
	Judged        bool                     `json:"judged"`
	Factor        float64                  `json:"factor"`
	PastThreshold []string                 `json:"past_threshold"`
	Total         *both[summary.Accuracy]  `json:"total"` // nil unless both runs have points
	ByDegree      []both[summary.Accuracy] `json:"by_degree"`
}

type both[T any] struct {
	A T `json:"a"`
	B T `json:"b"`
}

type runName struct {
	DB      string `json:"db"`
	Run     int64  `json:"run"`
	Version string `json:"version"`
}

type changeRecord struct {
	ID int64 `json:"id"`
	both[[]string]
}

type exampleRecord struct {
	ID             int64 `json:"id"`
	both[*float64]       // A is null where it is not known
	Grew           bool  `json:"grew"`
}

type workRecord struct {
	BracketsA *summary.Brackets `json:"brackets_a,omitempty"`
	BracketsB *summary.Brackets `json:"brackets_b,omitempty"`

	Judged         bool         `json:"judged"`
	Threshold      float64      `json:"threshold"`
	PastThreshold  []string     `json:"past_threshold"`
	Total          costRecord   `json:"total"`
	ByDegree       []costRecord `json:"by_degree"`
	ByMultiplicity []costRecord `json:"by_multiplicity"`
}

type costRecord struct {
	Degree       int         `json:"degree,omitempty"`
	Multiplicity int         `json:"max_multiplicity,omitempty"`
	Cases        both[int64] `json:"cases"`
	Evaluations  both[int64] `json:"evaluations"`
	Nanos        both[int64] `json:"nanos"`
}

func (d shownDiff) record() diffRecord {
	record := diffRecord{
		Runs:   both[runName]{runName{d.paths[0], d.A.ID, summary.Version(d.A)}, runName{d.paths[1], d.B.ID, summary.Version(d.B)}},
		Family: d.B.Settings.Family.String(), Precision: d.B.Settings.Precision.String(),
		Regression: d.regressed(), Comparable: len(d.Caveats) == 0, Caveats: append([]string{}, d.Caveats...), SameAnswers: d.sameAnswers(),
		HistoryRecord: d.History.Record(),
		QualityJudged: d.QualityObstacle() == "", QualityPastThreshold: append([]string{}, d.lessSharp...), Examples: map[string][]exampleRecord{},
		Accuracy: d.recordAccuracy(),
		Kinds:    map[string]both[int64]{},
		Quality:  map[string]both[float64]{},
		Work: workRecord{
			BracketsA: d.Work.BracketsA, BracketsB: d.Work.BracketsB,
			Judged: d.Work.Judged(), Threshold: d.threshold, PastThreshold: append([]string{}, d.slower...),
			Total: recordCost(d.Work.Total), ByDegree: []costRecord{}, ByMultiplicity: []costRecord{},
		},
	}
	for _, c := range d.kindCounts() {
		record.Kinds[c.name] = both[int64]{c.a, c.b}
	}
	for _, c := range d.Quality {
		record.Quality[c.Name] = both[float64]{c.A, c.B}
	}
	for _, g := range d.growths {
		for _, e := range g.examples {
			record.Examples[g.name] = append(record.Examples[g.name], exampleRecord{e.ID, both[*float64]{e.Before, &e.Value}, e.Grew})
		}
	}
	for _, change := range d.Work.ByDegree {
		cost := recordCost(change)
		cost.Degree = change.Key
		record.Work.ByDegree = append(record.Work.ByDegree, cost)
	}
	for _, change := range d.Work.ByMultiplicity {
		cost := recordCost(change)
		cost.Multiplicity = change.Key
		record.Work.ByMultiplicity = append(record.Work.ByMultiplicity, cost)
	}
	return record
}

func (d shownDiff) recordAccuracy() accuracyRecord {
	record := accuracyRecord{
		Judged: d.Accuracy.Judged(), Factor: d.accuracyFactor, PastThreshold: append([]string{}, d.lessAccurate...), ByDegree: []both[summary.Accuracy]{},
	}
	for _, c := range d.Accuracy {
		c.A.ByDegree, c.B.ByDegree = nil, nil
		if pair := (both[summary.Accuracy]{c.A, c.B}); c.Degree == 0 {
			record.Total = &pair
		} else {
			record.ByDegree = append(record.ByDegree, pair)
		}
	}
	return record
}

// printJSON prints one line. It adds the lists of cases to the record one case at a time, since they may have millions.
func (d shownDiff) printJSON(out io.Writer) error {
	var text bytes.Buffer
	add := func(value any, cut string) error {
		text.Reset()
		err := ui.PrintJSON(&text, value)
		ui.Printf(out, "%s", bytes.TrimSuffix(text.Bytes(), []byte(cut)))
		return err
	}
	err := add(d.record(), "}\n")
	for _, list := range []struct {
		key string
		compare.CaseList
	}{
		{"newly_failing", d.NewlyFailing}, {"newly_fixed", d.NewlyFixed}, {"still_failing", d.StillFailing},
		{"failing_only_done_in_a", d.OnlyA}, {"failing_only_done_in_b", d.OnlyB}, {"newly_skipped", d.NewlySkipped},
	} {
		ui.Printf(out, `,%q:{"count":%d,"cases":[`, list.key, list.Count)
		for i, c := range list.First {
			if i > 0 {
				ui.Printf(out, ",")
			}
			err = cmp.Or(err, add(changeRecord{c.ID, both[[]string]{triage.KindNames(c.A), triage.KindNames(c.B)}}, "\n"))
		}
		ui.Printf(out, "]}")
	}
	ui.Printf(out, "}\n")
	return err
}

func recordCost(c compare.CostChange) costRecord {
	return costRecord{
		Cases:       both[int64]{c.A.Cases, c.B.Cases},
		Evaluations: both[int64]{c.A.Evaluations, c.B.Evaluations},
		Nanos:       both[int64]{c.A.Nanos, c.B.Nanos},
	}
}
