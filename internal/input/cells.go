package input

import (
	"strings"
	"unicode"
)

// maxCells is more than any row that is accepted has, or than a spreadsheet can pad one to.
const maxCells = 1 << 15

// Separator is what stands between the cells of a table.
type Separator byte

// blanks stands for any run of them.
const blanks Separator = ' '

// SeparatorOf returns the separator in a header, whose names hold none.
func SeparatorOf(header string) Separator {
	for _, s := range []Separator{'\t', ';', ','} {
		if len(s.split(header)) > 1 {
			return s
		}
	}
	return blanks
}

// Cells returns the texts in a row of CSV.
func (s Separator) Cells(line string) []string {
	fields := s.split(line)
	cells := make([]string, len(fields))
	for i, field := range fields {
		cells[i] = strings.ReplaceAll(field.Text(), `""`, `"`)
	}
	return cells
}

// split returns the cells of a row, without their quotes. As in CSV, brackets mean
// nothing, and a quote only at the start of a cell. It stops after maxCells.
func (s Separator) split(line string) (cells []Field) {
	isSeparator := is(rune(s))
	if s == blanks {
		isSeparator = unicode.IsSpace
		line = strings.TrimRightFunc(line, isSeparator)
	}
	for start := 0; len(cells) <= maxCells; {
		start = len(line) - len(strings.TrimLeftFunc(line[start:], func(r rune) bool { return r == ' ' || s == blanks && isSeparator(r) }))
		quoted := quotedLength(line[start:])
		end := len(line)
		if i := strings.IndexFunc(line[start+quoted:], isSeparator); i >= 0 {
			end = start + quoted + i
		}
		cell := Field{line, start, end}.trimmed()
		if quoted > 0 && cell.end == start+quoted {
			cell = Field{line, start + 1, cell.end - 1}.trimmed()
		}
		if cells = append(cells, cell); end == len(line) {
			break
		}
		if start = end; s != blanks {
			start++
		}
	}
	return cells
}

// quotedLength returns the length of the quoted text with which a text starts, or 0. Two quotes in it stand for one.
func quotedLength(text string) (length int) {
	for strings.HasPrefix(text[length:], `"`) {
		inside := strings.IndexByte(text[length+1:], '"')
		if inside < 0 {
			return 0
		}
		length += inside + 2
	}
	return length
}

func is(separator rune) func(rune) bool { return func(r rune) bool { return r == separator } }

// isPadding reports whether r may stand behind the last cell of a row.
func isPadding(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// OnlyCell returns the one cell of a row without its quotes and padding. Any other row loses only its padding.
func OnlyCell(row string) string {
	row = strings.TrimRightFunc(row, isPadding)
	if cell := strings.TrimSpace(row); cell != "" && quotedLength(cell) == len(cell) {
		return strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`)
	}
	return row
}
