package baseline

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// neverEmpty are the columns that a row must reach. A spreadsheet may drop the empty cells at its end.
var neverEmpty = []string{"m", "case_id", "kind", "family", "tol_x", "precision"}

func (t *exportTable) parseRow(cells []string) (r record, err error) {
	shared := min(len(cells), len(t.header))
	lacksCells := slices.ContainsFunc(t.header[shared:], func(name string) bool { return slices.Contains(neverEmpty, name) })
	if lacksCells || strings.Join(cells[shared:], "") != "" {
		return r, fmt.Errorf("this row has %d cells, and its header has %d", len(cells), len(t.header))
	}
	cell := func(name string) string {
		if i := slices.Index(t.header[:shared], name); i >= 0 && cells[i] != "NA" { // as R writes an empty cell
			return cells[i]
		}
		return ""
	}
	r = record{Family: cell("family"), CaseHash: cell("case_hash"), Kind: cell("kind"), FamilyList: cell("family_list"), TolList: cell("tol_list")}
	r.Precision = cell("precision")
	r.M, r.ID = json.Number(cell("m")), json.Number(cell("case_id"))
	if text := cell("tol_x"); text != "" {
		tolX, ok := parseDecimal(text)
		if !ok {
			return r, fmt.Errorf("tol_x is %.40q, which is not a number", text)
		}
		r.TolX = &tolX
		if only, ok := parseDecimal(r.TolList); ok && only == tolX {
			r.TolList = formatTolerance(r.TolX) // its comma separates nothing
		}
	}
	return r, nil
}

// parseDecimal reads a number that has a decimal point or a decimal comma.
func parseDecimal(text string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return x, err == nil
}

// parseWhole reads a whole number, if all its digits are there.
func parseWhole(column string, number json.Number) (int64, error) {
	text := string(number)
	n, err := strconv.ParseInt(text, 10, 64)
	if err == nil {
		return n, nil
	}
	x, isNumber := parseDecimal(text)
	switch point := strings.IndexAny(text, ".,"); {
	case isNumber && strings.ContainsAny(text, "eE"):
		return 0, fmt.Errorf("%s is %.40s, so a spreadsheet has rounded it, and its last digits are lost: export the run again", column, text)
	case isNumber && point > 0 && slices.Contains([]string{"0", "00"}, text[point+1:]) && x < 1<<53: // three zeros may be thousands
		return int64(x), nil
	}
	return 0, fmt.Errorf("%s is %.40q: write it as a whole number, with digits only", column, text)
}
