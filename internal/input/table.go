package input

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// Order tells with which coefficient a list starts.
type Order uint8

const (
	Unstated Order = iota // the constant term, unless a header raises a doubt
	ConstantFirst
	HighestFirst
)

// Table is the rows of a file, under its title and its header.
type Table struct {
	*File
	body   cursor
	sample []Row   // the first lines of the body, which show what kind of table it is
	header *header // or nil
	order  Order
	powers []int // of the columns of data, if the header names them
	style  listStyle

	decimalCommas Separator // what separates the cells, if commas are known to be decimal
	fewestTabs    int       // in front of a row
}

const (
	maxTitleLines = 20
	sampleLines   = 1000
)

// Table finds the title and the header, if there are any. Its errors name their line.
func (f *File) Table(given Order) (*Table, error) {
	t := &Table{File: f, body: cursor{rest: f.text}, order: given}
	t.skipHeadings()
	t.sample = t.body.first(sampleLines)
	if t.header == nil {
		t.style = listStyleOf(t.sample)
		t.fewestTabs = fewestTabsInFront(t.sample)
		t.findDecimalCommas()
		return t, nil
	}
	if t.hasUnnamedIndex() {
		t.header.addIndex()
		t.notef(t.header.Line, "the header is one name short, so the first column was taken for an index.")
	}
	t.findDecimalCommas()
	var err error
	if t.order, t.powers, err = t.header.order(given); err != nil {
		return nil, fmt.Errorf("line %d: %w", t.header.Line, err)
	}
	if t.hasUnnamedData() {
		return nil, fmt.Errorf("line %d: the first column has no name, and does not look like an index: name it, or remove it", t.header.Line)
	}
	if len(t.header.names) > 1 && t.header.hasDefaultNames() && given == Unstated {
		t.notef(t.header.Line, "this header only numbers the columns, so the constant term was read first. --highest-first gives the other order.")
	}
	return t, nil
}

// skipHeadings moves the body past the title and the header. The last line of a file is never either.
func (t *Table) skipHeadings() {
	for range maxTitleLines {
		rows := t.body.first(2)
		if len(rows) < 2 {
			return
		}
		t.header = headerOf(rows[0], rows[1])
		if t.header == nil && !IsTitle(rows[0].Text) {
			return
		}
		t.body.next()
		if t.header != nil {
			return
		}
		t.notify(fmt.Sprintf("line %d: %.40q was taken for a title. To say so, put # before it.", rows[0].Line, OnlyCell(rows[0].Text)))
	}
}

// hasUnnamedIndex reports whether every row starts with a whole number or a name, and has a cell more than the header.
func (t *Table) hasUnnamedIndex() bool {
	h := t.header
	if h.columns[0] > 0 {
		return false
	}
	seen := map[string]bool{}
	for _, row := range t.sample {
		cells := h.separator.split(strings.TrimRightFunc(row.Text, isPadding))
		_, err := strconv.ParseUint(cells[0].Text(), 10, 64)
		if len(cells) != h.width+1 || err != nil && cells[0].isNumber() || seen[cells[0].Text()] {
			return false
		}
		seen[cells[0].Text()] = true
	}
	return true
}

// hasUnnamedData reports whether a first column with no name holds numbers that may be coefficients.
func (t *Table) hasUnnamedData() bool {
	h := t.header
	column := h.firstColumn(t.sample)
	if !h.separator.split(h.Text)[0].isEmpty() || isIndex(column) {
		return false
	}
	lacksConstant := t.powers != nil && !slices.Contains(t.powers, 0)
	return slices.ContainsFunc(column, func(cell Field) bool {
		return cell.isNumber() && (lacksConstant || !cell.isWhole() || cell.Text()[0] == '-')
	})
}

// Order returns the order in which lists are read.
func (t *Table) Order() Order { return t.order }

// HasHeader reports whether a header names the columns.
func (t *Table) HasHeader() bool { return t.header != nil }

// HasColumns reports whether a header spreads each row over several columns of data.
func (t *Table) HasColumns() bool { return t.header != nil && len(t.header.columns) > 1 }

// Lines yields the lines of the body. It leaves out a header that is repeated, as in files that were joined.
func (t *Table) Lines() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for row := range t.body.lines() {
			isRepeat := t.header != nil && strings.TrimSpace(row.Text) == strings.TrimSpace(t.header.Text)
			if !isRepeat && !yield(row) {
				return
			}
		}
	}
}

// Entry returns what a row holds, in a table with one column of data.
func (t *Table) Entry(row Row) (string, error) {
	if t.header == nil {
		return OnlyCell(row.Text), nil
	}
	data, err := t.header.data(row.Text)
	if err != nil {
		return "", err
	}
	if data[0].isEmpty() {
		return "", data[0].errorf("the cell under %q is empty", t.header.names[0])
	}
	return strings.ReplaceAll(data[0].Text(), `""`, `"`), nil
}
