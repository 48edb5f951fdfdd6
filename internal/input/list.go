package input

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

// splitList returns the coefficients of a list, in the order written. Commas,
// semicolons or blanks stand between them, and brackets may stand around them.
// What could be read in two ways is refused, with an [*expr.SyntaxError].
func splitList(text string) ([]Field, error) {
	list := Field{text, 0, len(text)}.unnamed().unwrapped()
	if list.isEmpty() {
		return nil, list.errorf("there are no coefficients")
	}
	if at := strings.Index(list.Text(), "..."); at >= 0 {
		return nil, list.from(at).errorf("coefficients are left out here: print all of them, as numpy's tolist() does")
	}
	byComma, bySemicolon, byBlank := list.split(is(',')), list.split(is(';')), []Field(nil)
	if len(byComma) == 1 && len(bySemicolon) == 1 {
		byBlank = list.split(nil)
	}
	switch {
	case max(len(byComma), len(bySemicolon), len(byBlank)) > maxCells:
		return nil, list.errorf(tooManyCells)
	case len(byComma) > 1 && len(bySemicolon) > 1:
		return nil, byComma[1].errorf("the list has both commas and semicolons: write decimals with a point, as in 1.5, or put a header such as c0;c1;c2 first")
	case len(byComma) > 1:
		return cells(byComma)
	case len(bySemicolon) > 1:
		return cells(bySemicolon)
	}
	return words(list, byBlank)
}

// twoNumbers matches "1 2" and "1 -2", which lack a comma far more often than
// they are a product or a difference.
var twoNumbers = lazy.Regexp(`[\w.)]([\s\p{Zs}]+)(?:[-+−][\w.(]|[\d.])`)

// inParentheses matches how accountants write a negative number.
var inParentheses = lazy.Regexp(`^\([\d.]+\)$`)

// cells checks the parts of a list.
func cells(parts []Field) ([]Field, error) {
	for i := range parts {
		parts[i] = parts[i].unquoted()
	}
	// Spreadsheets pad a short row with empty cells.
	for len(parts) > 1 && parts[len(parts)-1].isEmpty() {
		parts = parts[:len(parts)-1]
	}
	for i, cell := range parts {
		text := cell.Text()
		switch {
		case cell.isEmpty():
			return nil, cell.errorf(missingCoefficient)
		case text[0] == '(' && inParentheses().MatchString(text):
			return nil, cell.errorf("a spreadsheet may mean %.20s as negative: write it with its sign, and without the parentheses", text)
		case i > 0 && areThousands(parts[i-1], cell):
			return nil, cell.errorf("this may be the end of a number that is written in groups of three digits: write it in one piece, with no zero in front")
		case cell.isPlain():
			continue
		}
		if gap := twoNumbers().FindStringSubmatchIndex(text); gap != nil {
			return nil, cell.from(gap[2]).errorf("put commas between all coefficients or between none; write a difference as 1 - 2, and a decimal as 1.5")
		}
	}
	return parts, nil
}

const (
	missingCoefficient = "a coefficient is missing: write 0 for a power that does not occur"
	tooManyCells       = "the list is longer than the limit on the degree"
)

var (
	firstGroup = lazy.Regexp(`^[-+−]?[1-9]\d{0,2}$`)
	laterGroup = lazy.Regexp(`^\d{3}(?:\.\d*)?$`)
)

// areThousands reports whether two neighbours look like one number: "4,000", or "4 500" with a blank that separates no other cells.
func areThousands(a, b Field) bool {
	gap := a.line[a.end:b.start]
	isOdd := gap == " " && strings.Contains(strings.TrimSpace(a.line), "\t") || gap == "\u00A0" || gap == "\u202F" || gap == "\u2009"
	hasZeroInFront := (gap == "," || gap == " ") && len(b.Text()) >= 3 && b.Text()[0] == '0'
	return (isOdd || hasZeroInFront) && laterGroup().MatchString(b.Text()) && firstGroup().MatchString(a.Text())
}

// indexOfR matches what R prints before a vector, or before a row of a matrix.
var indexOfR = lazy.Regexp(`^\[(?:1|\d+,)\]$`)

func isInSquareBrackets(f Field) bool { return strings.HasPrefix(f.Text(), "[") }

// words checks the parts of a list that has only blanks between them.
func words(list Field, parts []Field) ([]Field, error) {
	for _, cell := range list.split(is('\t')) {
		if cell.trimmed().isEmpty() {
			return nil, cell.errorf("a coefficient is missing between two tabs: write 0 for a power that does not occur")
		}
	}
	if len(parts) > 1 && indexOfR().MatchString(parts[0].Text()) && !isInSquareBrackets(parts[1]) {
		parts = parts[1:]
	}
	if i := slices.IndexFunc(parts, isInSquareBrackets); i >= 0 && count(parts, isInSquareBrackets) < len(parts) {
		return nil, parts[i].errorf("%.20s looks like an index or a label: remove it, and put the whole list on one line", parts[i].Text())
	}
	for _, word := range parts {
		if text := word.Text(); strings.TrimRight(text, "+-−*/^") != text || strings.TrimLeft(text, "*/^") != text {
			return nil, word.errorf("put commas between coefficients that have spaces inside them")
		}
	}
	return cells(parts)
}

// split cuts f at the separators that are outside brackets and quotes, or for nil
// at runs of blanks. It stops after maxCells.
func (f Field) split(isSeparator func(rune) bool) (parts []Field) {
	atBlanks := isSeparator == nil
	if atBlanks {
		isSeparator = unicode.IsSpace
	}
	var n Nesting
	start := f.start
	for i, r := range f.Text() {
		if n.Read(r); n.Depth > 0 || n.Quoted || !isSeparator(r) {
			continue
		}
		if part := (Field{f.line, start, f.start + i}); !atBlanks || !part.isEmpty() {
			parts = append(parts, part)
		}
		if start = f.start + i + utf8.RuneLen(r); len(parts) > maxCells {
			break
		}
	}
	return append(parts, Field{f.line, start, f.end})
}
