package input

import (
	"math"
	"slices"
	"strings"
)

// Coefficients returns those on a row, constant term first. In a table with one column of data, the row's text is its entry.
func (t *Table) Coefficients(row Row) (list []Field, err error) {
	switch {
	case t.HasColumns():
		list, err = t.underHeader(row.Text)
	case t.header == nil && t.decimalCommas != 0:
		list, err = t.withDecimalPoints(t.decimalCommas.split(row.Text))
	default:
		if list, err = splitList(row.Text); err == nil {
			err = t.checkTabs(row, list)
		}
	}
	if err != nil {
		return nil, err
	}
	for _, field := range list {
		t.doubtNumber(row.Line, field)
	}
	return t.constantFirst(list), nil
}

// constantFirst puts a list in the order of its powers, with zeros for those that the header leaves out.
func (t *Table) constantFirst(list []Field) []Field {
	powers := slices.Clone(t.powers)
	if t.order == HighestFirst {
		slices.Reverse(list)
		slices.Reverse(powers)
	}
	if powers == nil {
		return list
	}
	all := slices.Repeat([]Field{Whole("0")}, powers[len(list)-1]+1)
	for k, field := range list {
		all[powers[k]] = field
	}
	return all
}

// underHeader returns the coefficients in a row of a table, in the order written. Only the highest powers may be left empty.
func (t *Table) underHeader(row string) ([]Field, error) {
	list, err := t.header.data(row)
	if err != nil {
		return nil, err
	}
	if t.order == HighestFirst && t.powers != nil {
		for len(list) > 1 && list[0].isEmpty() {
			list = list[1:]
		}
		if last := list[len(list)-1]; last.isEmpty() {
			return nil, last.errorf(missingCoefficient)
		}
	}
	return t.withDecimalPoints(list)
}

// checkTabs looks at a list that has tabs between its cells: a blank may be inside a cell, and a tab in front may end an empty one.
func (t *Table) checkTabs(row Row, list []Field) error {
	if len(list) < 2 || !strings.Contains(row.Text[list[0].end:list[len(list)-1].start], "\t") {
		return nil
	}
	for k := 1; k < len(list); k++ {
		if row.Text[list[k-1].end:list[k].start] == " " {
			t.notef(row.Line, "both tabs and blanks were read as separators. If a blank is inside a coefficient, remove it.")
		}
	}
	if tabsInFront(row) == 0 || strings.ContainsAny(row.Text[:list[0].start], "([{") {
		return nil
	}
	if tabsInFront(row) > t.fewestTabs {
		return Field{line: row.Text}.errorf("a coefficient is missing before this tab: write 0 for a power that does not occur")
	}
	t.notef(row.Line, "the tab before the first coefficient was taken for an indent, and not for an empty cell.")
	return nil
}

func tabsInFront(row Row) int { return len(row.Text) - len(strings.TrimLeft(row.Text, "\t")) }

func fewestTabsInFront(rows []Row) int {
	fewest := math.MaxInt
	for _, row := range rows {
		fewest = min(fewest, tabsInFront(row))
	}
	return fewest
}
