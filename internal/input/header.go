package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// header is the row that names the columns of a table.
type header struct {
	Row
	separator Separator
	width     int      // of a row, with any index
	columns   []int    // those that hold data, and not an index or a label
	names     []string // of those columns
}

var (
	columnName = lazy.Regexp(`^\pL[\pL\d_ .:²³₀-₉]*(?:(?:\^|\*\*)\d+|[(\[]\d+[)\]])?$`)
	labelName  = lazy.Regexp(`^(?i:|#|unnamed: \d+|index|id|no\.?|nr\.?|row|line|case|name|label|notes?|comments?|remarks?|description|source|degree)$`)
	// columnOfR matches how R prints the header of a matrix.
	columnOfR = lazy.Regexp(`\[,(\d+)\]`)
	// numberedName matches c0, a_1, p[2], x^3 and the like, with the stem as group 1 and the number as group 2.
	numberedName = lazy.Regexp(`^(\pL*)(?:[_ .(\[^]|\*\*)?(\d{1,4})[)\]]?$`)
	smallDigits  = strings.NewReplacer("²", "^2", "³", "^3", "₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")
)

// headerOf returns the header that a row is, given the row below it, or nil.
func headerOf(row, below Row) *header {
	text := row.Text
	if len(text) > maxTyped {
		return nil
	}
	text = columnOfR().ReplaceAllString(text, "V$1")
	h := &header{Row: row, separator: SeparatorOf(text)}
	cells := h.separator.Cells(strings.TrimRightFunc(text, isPadding))
	h.width = len(cells)
	for i, name := range cells {
		if !labelName().MatchString(name) {
			h.columns, h.names = append(h.columns, i), append(h.names, smallDigits.Replace(name))
		}
	}
	// A letter such as i names an index only beside names that tell what the coefficients are.
	if len(h.names) > 2 && strings.Contains("ijkn", h.names[0]) && h.powers() == nil && (&header{names: h.names[1:]}).powers() != nil {
		h.columns, h.names = h.columns[1:], h.names[1:]
	}
	if len(h.names) == 0 || h.width < 2 || !h.isAbove(below) {
		return nil
	}
	return h
}

// IsHeading reports whether a line, wherever it stands, looks like a title or a header.
func IsHeading(line string) bool {
	return IsTitle(line) || headerOf(Row{Text: line}, Row{Text: "1" + string(SeparatorOf(line)) + "1"}) != nil
}

// maxTyped is more bytes than a title, a header or a line of a program has. A longer text is spared the patterns for those.
const maxTyped = 1 << 18

// isAbove reports whether the row is a header, and no list, title or equation, when another follows it.
func (h *header) isAbove(below Row) bool {
	cells := h.separator.split(strings.TrimRightFunc(below.Text, isPadding))
	hasLabels := len(h.columns) < h.width && h.separator != blanks && (h.columns[0] == 0 || !cells[0].isEmpty())
	if h.countsFromZero() { // as pandas names columns
		return hasLabels || strings.HasPrefix(h.Text, " ") && len(cells) == h.width+1 && cells[0].Text() == "0"
	}
	if slices.ContainsFunc(h.names, func(name string) bool { return name != "1" && !columnName().MatchString(name) }) {
		return false
	}
	switch constants := count(h.names, isConstant); {
	case constants == len(h.names):
		return false
	case hasLabels:
		return true
	case len(h.names) == 1, h.powers() == nil && !h.isSeries() && (h.separator == blanks || constants > 0):
		return false
	}
	return len(cells) > 1 && slices.ContainsFunc(cells, Field.isNumber)
}

func count[T any](items []T, match func(T) bool) (n int) {
	for _, item := range items {
		if match(item) {
			n++
		}
	}
	return n
}

func isConstant(text string) bool {
	_, err := expr.ParseConstant(text)
	return err == nil
}

// addIndex makes room for a first column that has no cell in the header, as R and pandas print it.
func (h *header) addIndex() {
	h.width++
	for i := range h.columns {
		h.columns[i]++
	}
}

func (h *header) countsFromZero() bool {
	for k, name := range h.names {
		if name != strconv.Itoa(k) {
			return false
		}
	}
	return true
}

// hasDefaultNames reports whether a program has numbered the columns, because nobody named them.
func (h *header) hasDefaultNames() bool {
	stem := strings.TrimRight(h.names[0], " 01")
	return h.countsFromZero() || h.isSeries() && strings.HasSuffix(h.names[0], "1") && slices.Contains([]string{"V", "X", "Var", "Column"}, stem)
}

// isSeries reports whether the names differ only in a number, or are letters in a row. Then they are all of one kind.
func (h *header) isSeries() bool {
	first, _ := utf8.DecodeRuneInString(h.names[0])
	letters, stems := true, true
	for k, name := range h.names {
		letters = letters && name == string(first+rune(k))
		stems = stems && numberedName().MatchString(name) && stemOf(name) == stemOf(h.names[0])
	}
	return letters || stems
}

func stemOf(name string) string { return strings.TrimRight(name, "0123456789)]") }

// powers returns the power of x that each column names, or nil unless all do, and rise or fall.
func (h *header) powers() (powers []int) {
	stem := ""
	for _, name := range h.names {
		own, power := name, 1
		if match := numberedName().FindStringSubmatch(name); match != nil && match[1] != "" {
			own = match[1]
			power, _ = strconv.Atoi(match[2]) // it has few digits
		} else if slices.Contains([]string{"1", "const", "constant", "intercept"}, strings.ToLower(name)) {
			own, power = "", 0
		} else if utf8.RuneCountInString(name) > 1 {
			return nil
		}
		if stem = cmp.Or(stem, own); own != "" && !strings.EqualFold(own, stem) {
			return nil
		}
		powers = append(powers, power)
	}
	rising := slices.Clone(powers)
	if rising[0] > rising[len(rising)-1] {
		slices.Reverse(rising)
	}
	// Numbers that start at 1 may be places, as in MATLAB.
	startsRight := rising[0] == 0 || strings.ContainsAny(strings.Join(h.names, ""), "^*")
	if !startsRight || !slices.IsSorted(rising) || len(slices.Compact(rising)) < len(powers) {
		return nil
	}
	return powers
}

// order returns the order of the coefficients under the header, and their powers if it names them.
func (h *header) order(given Order) (Order, []int, error) {
	powers := h.powers()
	switch {
	case len(h.names) == 1 || h.hasDefaultNames():
		return given, nil, nil
	case powers == nil && !h.isSeries():
		return given, nil, errors.New("this header does not name powers: keep only the columns of coefficients, " +
			"and name them in order, as in c0,c1,c2 or x^2,x,1")
	case powers == nil && given == Unstated:
		return given, nil, errors.New("this header does not tell the order of the coefficients: give --highest-first, " +
			"or --highest-first=false if the constant term is first, or name the columns as in c0,c1,c2")
	case powers == nil:
		return given, nil, nil
	}
	named := ConstantFirst
	if powers[0] > powers[1] {
		named = HighestFirst
	}
	if given != Unstated && given != named {
		return given, nil, errors.New("this header names the powers in another order than --highest-first says: remove one of the two")
	}
	return named, powers, nil
}

// data returns the cells of a row that are in the columns of data. Those that the row lacks are empty.
func (h *header) data(row string) ([]Field, error) {
	cells := h.separator.split(row)
	if len(cells) > h.width {
		if i := slices.IndexFunc(cells[h.width:], func(cell Field) bool { return !isEmptyRow(cell.Text()) }); i >= 0 {
			return nil, cells[h.width+i].errorf("this cell has no name in the header on line %d", h.Line)
		}
	}
	if h.separator == blanks && len(cells) < h.width {
		return nil, fmt.Errorf("this row has fewer cells than the header on line %d", h.Line)
	}
	data := make([]Field, len(h.columns))
	for k, column := range h.columns {
		if data[k] = (Field{row, len(row), len(row)}); column < len(cells) {
			data[k] = cells[column]
		}
	}
	return data, nil
}

func (h *header) firstColumn(rows []Row) (column []Field) {
	for _, row := range rows {
		column = append(column, h.separator.split(row.Text)[0])
	}
	return column
}
