package main

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/cmd/internal/compare"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// printCases lists cases. One that has no failure in A is described there as absentInA, and so for B.
func (d shownDiff) printCases(out io.Writer, title string, list compare.CaseList, absentInA, absentInB string) {
	if list.Count == 0 {
		return
	}
	ui.Printf(out, "\n%s: %s\n", title, ui.Count(list.Count))
	d.printRows(out, len(list.First), func(i int) (int64, string) {
		c := list.First[i]
		return c.ID, cmp.Or(c.A.String(), absentInA) + " → " + cmp.Or(c.B.String(), absentInB)
	})
	if more := list.Count - int64(len(list.First)); more > 0 && len(list.First) > 0 {
		ui.Printf(out, "  and %s more (--limit 0 lists all)\n", ui.Count(more))
	}
}

// printRows aligns cases with what has changed in them. It holds no row, since there may be millions.
func (d shownDiff) printRows(out io.Writer, rows int, row func(i int) (id int64, change string)) {
	var idWidth, changeWidth int
	for i := range rows {
		id, change := row(i)
		idWidth, changeWidth = max(idWidth, len(strconv.FormatInt(id, 10))), max(changeWidth, utf8.RuneCountInString(change))
	}
	for i := range rows {
		id, change := row(i)
		ui.Printf(out, "  %-*d  %-*s  %s\n", idWidth, id, changeWidth, change, d.describe(id))
	}
}

func (d shownDiff) describe(id int64) string {
	c, err := d.Cases.Lookup(id)
	if err != nil {
		return err.Error()
	}
	return summary.Problem(c)
}

// printExamples lists cases that show the growth of a count.
func (d shownDiff) printExamples(out io.Writer, g growth) {
	if len(g.examples) == 0 {
		return
	}
	title := "Cases in which %s grew"
	if !g.examples[0].Grew {
		title = "Cases that stand out in B by %s, which A may share"
	}
	ui.Printf(out, "\n"+title+":\n", g.name)
	d.printRows(out, len(g.examples), func(i int) (int64, string) {
		e, before := g.examples[i], "?"
		if e.Before != nil {
			before = formatMeasured(*e.Before)
		} else if e.Grew {
			before = "less"
		}
		return e.ID, before + " → " + formatMeasured(e.Value)
	})
}

// formatMeasured gives a count in full, and a width in four digits.
func formatMeasured(value float64) string {
	if value == float64(int64(value)) {
		return ui.Count(int64(value))
	}
	return fmt.Sprintf("%.4g", value)
}

func (d shownDiff) printHistory(out io.Writer) {
	if lines := d.History.Lines(); len(lines) > 0 {
		ui.Printf(out, "\nThe failures of B first appeared in:\n")
		for _, line := range lines {
			ui.Printf(out, "  %s\n", ui.Safe(line))
		}
	}
}
