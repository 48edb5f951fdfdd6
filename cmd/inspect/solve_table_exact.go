package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// longestCell is the length up to which numbers are lined up in columns.
const longestCell = 40

// table describes an answer for people.
func (a solveAnswer) table() string {
	var text string
	switch {
	case a.Identity:
		text = identityInWords(a.Undefined)
	case len(a.Exact) > 0:
		text = exactTable(a.Exact) + exactSummary(a.Exact)
	default:
		text = rootTable(a.Result)
	}
	if a.note != "" {
		text += ui.Safe(a.note) + "\n"
	}
	return text
}

// exactTable leaves out the enclosures if they are long: they would say again, twice, what the rounded root says.
func exactTable(roots []expr.ExactRoot) string {
	var rest []expr.ExactRoot
	if len(roots) > maxRootRows {
		roots, rest = roots[:maxRootRows-1], roots[maxRootRows-1:]
	}
	table := new(strings.Builder)
	long := slices.ContainsFunc(roots, func(r expr.ExactRoot) bool { return max(len(r.Lo), len(r.Hi)) > longestCell })
	if !long {
		ui.Printf(table, "  root\tenclosure\tstatus\n")
	}
	for _, r := range roots {
		root, status := r.Rounded, "unique: exactly one root, and simple"
		if r.Multiplicity > 1 {
			status = "exists: exactly one root, of multiplicity " + fmt.Sprint(r.Multiplicity)
		}
		switch fraction := fractionInWords(r); {
		case fraction == "":
		case !long && len(fraction) <= longestCell:
			root = fraction
		case fraction == root:
			status += "; the value is exact"
		default:
			status += "; it is " + fraction
		}
		if long {
			ui.Printf(table, "  %s\n    %s\n", root, status)
		} else {
			ui.Printf(table, "  %s\t[%s, %s]\t%s\n", root, r.Lo, r.Hi, status)
		}
	}
	if rest != nil {
		ui.Printf(table, "  ...\t[%s, %s]\t%s more roots: --json lists them\n", rest[0].Lo, rest[len(rest)-1].Hi, ui.Count(len(rest)))
	}
	return ui.Aligned(table.String())
}

// fractionInWords returns a rational root, and otherwise "". It prefers 1e-300 to a fraction with 300 zeros.
func fractionInWords(r expr.ExactRoot) string {
	switch {
	case r.Fraction == nil:
		return ""
	case r.Lo == r.Hi && strings.Contains(r.Lo, "e") && r.Fraction.Num().BitLen()+r.Fraction.Denom().BitLen() > 64:
		return r.Lo
	}
	return r.Fraction.RatString()
}

func exactSummary(roots []expr.ExactRoot) string {
	total := 0
	for _, r := range roots {
		total += r.Multiplicity
	}
	text := "Exactly " + summary.Plural(int64(len(roots)), "root")
	if total > len(roots) {
		text += ", or " + ui.Count(total) + " counted with multiplicity"
	}
	return text + ". There is no other root in the domain.\n"
}

func identityInWords(undefined []expr.ExactRoot) string {
	text := "An identity: every point of the domain is a root"
	if len(undefined) == 0 {
		return text + ".\n"
	}
	text += ", except where the equation is undefined:\n"
	for _, point := range undefined {
		if fraction := fractionInWords(point); fraction != "" {
			text += "  " + fraction + "\n"
		} else {
			text += "  " + point.Rounded + "\n"
		}
	}
	return text
}
