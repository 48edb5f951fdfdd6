package main

import (
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver"
)

const maxRootRows = 1000

// rootTable describes a result for people.
func rootTable(result solver.Result) string {
	if len(result.Roots) == 0 {
		return "No roots: proved for the whole domain.\n"
	}
	table := new(strings.Builder)
	ui.Printf(table, "  root\tenclosure\tstatus\n")
	for i, e := range result.Roots {
		// The last row of a table that is cut short stands for all the rest.
		if rest := result.Roots[i:]; i == maxRootRows-1 && len(rest) > 1 {
			hull := interval.Interval{Lo: e.Lo, Hi: rest[len(rest)-1].Hi}
			ui.Printf(table, "  ...\t%s\t%s more enclosures: --json lists them\n", hull, ui.Count(len(rest)))
			break
		}
		x := interval.Interval{Lo: e.Lo, Hi: e.Hi}
		root := provedDigits(x)
		if root == "" {
			root = "?"
		} else if e.Status == solver.Possible {
			root = "near " + root
		}
		ui.Printf(table, "  %s\t%s\t%s\n", root, x, statusInWords(e))
	}
	return ui.Aligned(table.String()) + rootSummary(result)
}

func statusInWords(e solver.Enclosure) string {
	words := "undecided: there may be roots here, or none"
	switch {
	case e.Status == solver.Unique:
		words = "unique: exactly one root, and simple"
	case holdsExactlyOne(e):
		words = "exists: exactly one root"
	case e.Status == solver.Exists:
		words = "exists: at least one root"
	case e.Unsearched:
		words = "undecided"
	}
	if e.Unsearched {
		words += "; the search stopped here"
	}
	return words
}

// holdsExactlyOne is also true of a root that is not proved simple, such as that
// of sqrt(x): a strictly monotone function has no second one.
func holdsExactlyOne(e solver.Enclosure) bool {
	return e.Status == solver.Unique || e.Status == solver.Exists && e.SignDeriv != solver.Unknown
}

func rootSummary(result solver.Result) string {
	var count [solver.Unique + 1]int64
	allCounted := true
	for _, e := range result.Roots {
		count[e.Status]++
		allCounted = allCounted && holdsExactlyOne(e)
	}
	proved := count[solver.Unique] + count[solver.Exists]
	text := "At least " + summary.Plural(proved, "root")
	switch {
	case allCounted:
		text = "Exactly " + summary.Plural(proved, "root")
	case proved == 0:
		text = "No root proved"
	}
	if undecided := count[solver.Possible]; undecided > 0 {
		text += ", and " + summary.Plural(undecided, "undecided place")
	}
	text += ". There is no root outside the enclosures.\n"
	if !result.Complete {
		text += "Incomplete: the budget ran out after " + summary.Plural(int64(result.Counts.Evaluations()), "evaluation") +
			". Narrow the domain, or raise --budget.\n"
	}
	return text
}

// provedDigits returns the longest decimal to which every point of x rounds, or
// "" if there is none. Rounding is monotone, so the two ends decide.
func provedDigits(x interval.Interval) string {
	const mostDigits = 17
	if exact, other, _ := strings.Cut(strings.Trim(x.String(), "[]"), ", "); exact == other {
		return exact
	}
	if !x.IsBounded() {
		return ""
	}
	for digits := mostDigits; digits >= 1 && !x.Contains(0); digits-- {
		lo, hi := strconv.FormatFloat(x.Lo, 'e', digits-1, 64), strconv.FormatFloat(x.Hi, 'e', digits-1, 64)
		if lo != hi {
			continue
		}
		// Plain notation, unless it would need zeros that are not proved or are hard to count.
		_, expText, _ := strings.Cut(lo, "e")
		if exp, _ := strconv.Atoi(expText); exp >= -5 && exp < digits {
			return strconv.FormatFloat(x.Lo, 'f', digits-1-exp, 64)
		}
		return lo
	}
	for places := mostDigits - 1; places >= 1; places-- {
		if zero := strconv.FormatFloat(x.Mag(), 'f', places, 64); strings.Trim(zero, "0.") == "" {
			return zero
		}
	}
	return ""
}
