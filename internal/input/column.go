package input

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

// maxSigns limits the work of reading one list exactly. A run of digits counts once, since digits alone are cheap.
const maxSigns = 1 << 19

// OnlyList returns the coefficients in a table that holds one polynomial, constant term first.
// They stand in a row, in a column, or in a list that goes on over several lines.
func (t *Table) OnlyList() ([]Field, error) {
	if countSigns(t.body.rest) > maxSigns {
		return nil, fmt.Errorf("it has more than the limit of %d numbers, letters and signs", maxSigns)
	}
	rows := slices.Collect(t.Lines())
	if t.header == nil && len(rows) > 1 {
		var err error
		if rows, err = t.withoutNameAndIndex(rows); err != nil {
			return nil, err
		}
	}
	switch {
	case len(rows) == 0:
		return nil, errors.New("there are no coefficients")
	case t.HasColumns() && len(rows) > 1:
		return nil, fmt.Errorf("line %d has a second polynomial: keep one row under the header", rows[1].Line)
	case t.HasColumns() || t.header == nil && len(rows) == 1:
		t.doubtHeading()
		return t.Coefficients(rows[0])
	case t.header != nil || !slices.ContainsFunc(rows, isPartOfList):
		return t.column(rows)
	}
	return t.spanning(rows)
}

func countSigns(text string) (signs int) {
	previous := ' '
	for _, r := range text {
		if !unicode.IsSpace(r) && (!unicode.IsDigit(r) || !unicode.IsDigit(previous)) {
			signs++
		}
		previous = r
	}
	return signs
}

// withoutNameAndIndex drops the name above a column, and the index that R and pandas print beside one that has a name.
func (t *Table) withoutNameAndIndex(rows []Row) ([]Row, error) {
	name, isNamed := strings.TrimSpace(OnlyCell(rows[0].Text)), t.body.passed > 0
	isName := columnName().MatchString(name) && !isConstant(name) && !isNotFinite(name) && !IsList(name) || columnOfR().MatchString(name)
	if isName || name == "0" && besideIndex(rows[1:]) != nil {
		t.notef(rows[0].Line, "%.40q was taken for the name of the column.", name)
		rows, isNamed = rows[1:], true
	} else if name == "0" && !slices.ContainsFunc(rows[1:], func(row Row) bool { return !strings.ContainsAny(row.Text, ".e") }) {
		t.notef(rows[0].Line, "this 0 was read as a coefficient. If it is the name of the column, put # before it.")
	}
	switch column := besideIndex(rows); {
	case column == nil:
		return rows, nil
	case isNamed:
		t.notef(rows[0].Line, "the first column was taken for an index.")
		return column, nil
	}
	return nil, errors.New("the first column counts up like an index: remove it, or put a header such as id,coefficient first")
}

// besideIndex returns the second of two columns if the first is an index, and otherwise nil.
func besideIndex(rows []Row) (column []Row) {
	var index []Field
	for _, row := range rows {
		cells := SeparatorOf(row.Text).split(strings.TrimSpace(row.Text))
		if indexOfR().MatchString(blanks.split(row.Text)[0].Text()) {
			cells = blanks.split(row.Text)
		}
		if len(cells) != 2 || cells[1].isEmpty() {
			return nil
		}
		index, column = append(index, cells[0]), append(column, Row{row.Line, cells[1].Text()})
	}
	if len(rows) < 2 || !isIndex(index) {
		return nil
	}
	return column
}

func isIndex(column []Field) bool {
	return column[0].Text() == "[1,]" || countFrom(0, column) || countFrom(1, column)
}

// isPartOfList reports whether a line is anything else than one whole coefficient.
func isPartOfList(row Row) bool {
	text := strings.TrimSpace(OnlyCell(row.Text))
	if Whole(text).isWhole() {
		return false
	}
	list, err := splitList(text)
	return err != nil || len(list) > 1 || strings.ContainsAny(text, "[]{}") || strings.Count(text, "(") != strings.Count(text, ")")
}

// column returns the coefficients of a table that has one on each row.
func (t *Table) column(rows []Row) (list []Field, err error) {
	if err := t.checkIndex(rows); err != nil {
		return nil, err
	}
	for _, row := range rows {
		field, err := t.onlyCoefficient(row)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
		if list = append(list, field); len(list) > maxCells {
			return nil, errors.New(tooManyCells)
		}
	}
	t.doubtGap(rows[0].Line)
	return t.constantFirst(list), nil
}

// onlyCoefficient returns the one on a row. It checks the value now, while the line is known.
func (t *Table) onlyCoefficient(row Row) (Field, error) {
	entry, err := t.Entry(row)
	if err != nil || Whole(entry).isWhole() {
		return Whole(entry), err
	}
	list, err := t.withDecimalPoints([]Field{Whole(entry)})
	if err != nil {
		return Field{}, err
	}
	t.doubtNumber(row.Line, list[0])
	_, err = list[0].Constant()
	return list[0], err
}

// checkIndex refuses an index beside a column unless it counts up, since it may then give the powers.
func (t *Table) checkIndex(rows []Row) error {
	if t.header == nil || t.header.columns[0] == 0 {
		return nil
	}
	if !isIndex(t.header.firstColumn(rows)) {
		return errors.New("the first column does not count up from 0 or 1, so it may give the powers: keep only the coefficients, in order, with any zeros")
	}
	return nil
}

// doubtGap notes an empty row in a column that starts on a line, since a spreadsheet's empty cell leaves just that.
func (t *Table) doubtGap(first int) {
	line := t.body.passed
	for text := range strings.Lines(strings.TrimRight(t.body.rest, " \n")) {
		if line++; text == "\n" && line > first {
			t.notef(line, "this empty row was skipped. If it stands for a coefficient, write 0.")
			return
		}
	}
}

// brokenProduct matches a line break between two factors, such as 2 and pi.
var brokenProduct = lazy.Regexp(`[\pL\d.)]\n[\pL(]`)

// spanning returns the coefficients of a list that goes on over several lines.
func (t *Table) spanning(rows []Row) ([]Field, error) {
	var lines []string
	for _, row := range rows {
		lines = append(lines, strings.TrimSpace(row.Text))
	}
	text := strings.Join(lines, "\n")
	hasSeparators := strings.ContainsAny(strings.TrimRightFunc(text, isPadding), ",;")
	if at := brokenProduct().FindStringIndex(text); at != nil && hasSeparators {
		return nil, fmt.Errorf("line %d needs a comma at its end, or a * if the coefficient goes on", rows[strings.Count(text[:at[0]], "\n")].Line)
	}
	list, err := t.Coefficients(Row{rows[0].Line, strings.ReplaceAll(text, "\n", " ")})
	if err != nil {
		return nil, fmt.Errorf("the %d lines are read as one list: %w", len(rows), err)
	}
	if !hasSeparators || strings.Contains(text, ";\n") {
		t.notef(rows[1].Line, "all %d lines were read as one list. If they are rows of a table, keep one of them.", len(rows))
	}
	return list, nil
}
