package main

import (
	"cmp"
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// csvColumns keep their places from release to release, so new ones come last.
var csvColumns = []string{
	"run", "m", "case_id", "kind", "allowed", "degree", "polynomial", "lo", "hi",
	"root", "detail", "enclosures", "enclosure_count", "nanos",
	"multiplicity", "form", "points", "witness",
	"family", "tol_x", "case_hash", "known", "family_list", "tol_list", "precision",
}

func exportCSV(w io.Writer, records exportRecords) error {
	table := csv.NewWriter(w)
	if err := table.Write(csvColumns); err != nil {
		return err
	}
	err := records(func(f summary.Failure) error {
		details := detailCells(f.Details)
		known := ""
		if f.Known != nil {
			known = strconv.FormatBool(*f.Known)
		}
		return table.Write(slices.Concat([]string{
			strconv.FormatInt(f.Run, 10), strconv.Itoa(f.M), strconv.FormatInt(f.ID, 10), f.Kind, strconv.FormatBool(f.Allowed),
			strconv.Itoa(f.Degree), inert(f.Polynomial), numberCell(f.Lo), numberCell(f.Hi),
		}, details[:], []string{
			f.Family, numberCell(f.TolX), f.CaseHash, known, inert(ui.Safe(f.FamilyList)), inert(ui.Safe(f.TolList)), f.Precision,
		}))
	})
	table.Flush()
	return cmp.Or(err, table.Error())
}

// detailCells returns the columns from root to witness.
func detailCells(d *summary.Details) (cells [9]string) {
	if d == nil {
		return cells
	}
	root, multiplicity := "", ""
	if d.Root != nil {
		root, multiplicity = numberCell(*d.Root), strconv.Itoa(d.Multiplicity)
	}
	return [...]string{
		root, inert(ui.Safe(d.Detail)), string(d.Enclosures), strconv.Itoa(d.EnclosureCount), strconv.FormatInt(d.Nanos, 10),
		multiplicity, d.Form, string(d.Points) + string(d.ComplexPoints), string(d.Witness),
	}
}

// numberCell writes whole numbers in full, as far as they are exact.
func numberCell(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) <= 1<<53 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// inert returns a line of text in a form that a spreadsheet will not evaluate,
// even one that splits cells at semicolons, as in much of the world.
func inert(text string) string {
	cells := strings.Split(text, ";")
	for i, cell := range cells {
		if first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(cell, skipped)); strings.ContainsRune("=+-@＝＋－＠", first) {
			cells[i] = "'" + cell
		}
	}
	return strings.Join(cells, ";")
}

func skipped(r rune) bool { return r == '"' || unicode.IsSpace(r) }
