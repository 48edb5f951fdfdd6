package summary

import (
	"fmt"
	"slices"

	"github.com/rootsweep/rootsweep/harness"
)

// Brackets sets a bracket solver's evaluations beside those that bisection needs, on the cases in which the function changes sign.
type Brackets struct {
	BracketRow
	ByMultiplicity []BracketRow `json:"by_multiplicity"`
	// WorstRatio is the most evaluations that a case took for each of bisection's.
	WorstRatio float64 `json:"worst_ratio"`
	WorstID    int64   `json:"worst_case_id"`
}

// BracketRow has the sums for the cases of one largest multiplicity, or for all.
type BracketRow struct {
	Multiplicity int   `json:"max_multiplicity,omitempty"`
	Cases        int64 `json:"cases"`
	Evaluations  int64 `json:"evaluations"`
	Bisection    int64 `json:"bisection_evaluations"`
}

func (r *BracketRow) add(w harness.BracketWork) {
	r.Cases, r.Evaluations, r.Bisection = r.Cases+w.Cases, r.Evaluations+w.Evaluations, r.Bisection+w.Bisection
}

// MeanEvaluations returns the solver's for a case.
func (r BracketRow) MeanEvaluations() float64 { return float64(r.Evaluations) / float64(r.Cases) }

// MeanBisection returns those of bisection for a case.
func (r BracketRow) MeanBisection() float64 { return float64(r.Bisection) / float64(r.Cases) }

// Ratio returns the solver's evaluations for each of bisection's.
func (r BracketRow) Ratio() float64 { return float64(r.Evaluations) / float64(r.Bisection) }

// BracketsOf returns nil if the tally has no such case.
func BracketsOf(tally *harness.Tally) *Brackets {
	var b Brackets
	for _, t := range tally.Timings {
		if t.Brackets.Cases == 0 {
			continue
		}
		i, found := slices.BinarySearchFunc(b.ByMultiplicity, t.MaxMultiplicity, func(r BracketRow, m int) int { return r.Multiplicity - m })
		if !found {
			b.ByMultiplicity = slices.Insert(b.ByMultiplicity, i, BracketRow{Multiplicity: t.MaxMultiplicity})
		}
		b.add(t.Brackets)
		b.ByMultiplicity[i].add(t.Brackets)
	}
	if b.Cases == 0 {
		return nil
	}
	if worst := tally.Ranking(harness.OverBisection, false).Cases; len(worst) > 0 {
		b.WorstRatio, b.WorstID = worst[0].Value, worst[0].ID
	}
	return &b
}

// Worst describes the case with the most work beside bisection's.
func (b *Brackets) Worst() string {
	return fmt.Sprintf("at worst %.2f times as many as bisection, in case %d", b.WorstRatio, b.WorstID)
}

func (b *Brackets) describe() []string {
	// Higher multiplicities behave alike, and would not fit on the line.
	const lastApart = 3
	var rows []BracketRow
	for _, r := range b.ByMultiplicity {
		if n := len(rows); n > 0 && rows[n-1].Multiplicity > lastApart {
			rows[n-1].add(harness.BracketWork{Cases: r.Cases, Evaluations: r.Evaluations, Bisection: r.Bisection})
		} else {
			rows = append(rows, r)
		}
	}
	byMultiplicity := "by largest multiplicity"
	for i, r := range rows {
		separator, name := "; ", fmt.Sprint(r.Multiplicity)
		if i == 0 {
			separator = ", "
		}
		if r.Multiplicity > lastApart {
			name = "higher"
		}
		byMultiplicity += fmt.Sprintf("%s%s: %.1f to %.1f", separator, name, r.MeanEvaluations(), r.MeanBisection())
	}
	return []string{
		fmt.Sprintf("%.1f evaluations to bisection's %.1f, in the %s with a change of sign", b.MeanEvaluations(), b.MeanBisection(), Plural(b.Cases, "case")),
		byMultiplicity, b.Worst(),
	}
}
