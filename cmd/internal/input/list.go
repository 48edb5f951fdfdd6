package input

import (
	"slices"
	"strings"
	"unicode"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

// SplitList returns the coefficients of a list, in the order written. Commas,
// semicolons or blanks stand between them, and brackets may stand around them.
// What could be read in two ways is refused, with an [*expr.SyntaxError].
func SplitList(text string) ([]Field, error) {
	list := Field{text, 0, len(text)}.unwrapped()
	if list.isEmpty() {
		return nil, list.errorf("there are no coefficients")
	}
	if at := strings.Index(list.Text(), "..."); at >= 0 {
		return nil, list.from(at).errorf("coefficients are left out here: print all of them, as numpy's tolist() does")
	}
	byComma, bySemicolon := list.split(is(',')), list.split(is(';'))
	switch {
	case len(byComma) > 1 && len(bySemicolon) > 1:
		return nil, byComma[1].errorf("the list has both commas and semicolons: write decimals with a point, as in 1.5")
	case len(byComma) > 1:
		return cells(byComma)
	case len(bySemicolon) > 1:
		return cells(bySemicolon)
	}
	return words(list)
}

func is(separator rune) func(rune) bool { return func(r rune) bool { return r == separator } }

// twoNumbers matches "1 2" and "1 -2", which lack a comma far more often than
// they are a product or a difference.
var twoNumbers = lazy.Regexp(`[\w.)]([\s\p{Zs}]+)(?:[-+−][\w.(]|[\d.])`)

// cells checks the parts of a list that has a sign between its coefficients.
func cells(parts []Field) ([]Field, error) {
	for i := range parts {
		parts[i] = parts[i].unquoted()
	}
	// Spreadsheets pad a short row with empty cells, and Python allows a last comma.
	for len(parts) > 1 && parts[len(parts)-1].isEmpty() {
		parts = parts[:len(parts)-1]
	}
	for _, cell := range parts {
		if cell.isEmpty() {
			return nil, cell.errorf("a coefficient is missing: write 0 for a power that does not occur")
		}
		if cell.isPlain() {
			continue
		}
		if gap := twoNumbers().FindStringSubmatchIndex(cell.Text()); gap != nil {
			return nil, cell.from(gap[2]).errorf("put commas between all coefficients or between none; write a difference as 1 - 2, and a decimal as 1.5")
		}
	}
	return parts, nil
}

// words splits a list at its blanks.
func words(list Field) ([]Field, error) {
	for _, cell := range list.split(is('\t')) {
		if cell.trimmed().isEmpty() {
			return nil, cell.errorf("a coefficient is missing between two tabs: write 0 for a power that does not occur")
		}
	}
	parts := slices.DeleteFunc(list.split(unicode.IsSpace), Field.isEmpty)
	for i, word := range parts {
		text := word.Text()
		if strings.TrimRight(text, "+-−*/^") != text || strings.TrimLeft(text, "*/^") != text {
			return nil, word.errorf("put commas between coefficients that have spaces inside them")
		}
		parts[i] = word.unquoted()
	}
	return parts, nil
}

// arrayCall matches what numpy and R print around a list, whose place is group 1.
var arrayCall = lazy.Regexp(`^(?:(?:np\.|numpy\.)?array|c)\((.*?)(?:,\s*(?:dtype=[\w.]+|shape=\([\d, ]*\)))*\)$`)

// unwrapped returns a list without the quotes, brackets and calls around it.
func (f Field) unwrapped() Field {
	for {
		f = f.unquoted()
		text := f.Text()
		if cut := strings.TrimRight(text, ",; \t"); cut != text && strings.ContainsAny(cut[max(len(cut)-1, 0):], `)]}"`) {
			f.end = f.start + len(cut) // the end of a statement, or the padding of a row
		} else if at := arrayCall().FindStringSubmatchIndex(text); at != nil {
			f = Field{f.line, f.start + at[2], f.start + at[3]}
		} else if isBracketed(text) {
			f = Field{f.line, f.start + 1, f.end - 1}
		} else {
			return f
		}
	}
}

// isBracketed reports whether text starts with a bracket that its last character closes.
func isBracketed(text string) bool {
	var n Nesting
	for i, r := range text {
		if n.Read(r); n.Depth <= 0 {
			return i > 0 && i == len(text)-1 && slices.Contains([]string{"()", "[]", "{}"}, text[:1]+text[i:])
		}
	}
	return false
}

// split cuts f at the separators that are outside brackets and quotes.
func (f Field) split(isSeparator func(rune) bool) (parts []Field) {
	var n Nesting
	start := f.start
	for i, r := range f.Text() {
		if n.Read(r); n.Depth <= 0 && !n.Quoted && isSeparator(r) {
			parts = append(parts, Field{f.line, start, f.start + i})
			start = f.start + i + len(string(r))
		}
	}
	return append(parts, Field{f.line, start, f.end})
}

// Nesting follows the brackets and double quotes of a text.
type Nesting struct {
	Depth   int // the number of open brackets
	Quoted  bool
	escaped bool
}

// Read takes the next character.
func (n *Nesting) Read(r rune) {
	switch {
	case n.escaped:
		n.escaped = false
	case r == '"':
		n.Quoted = !n.Quoted
	case n.Quoted:
		n.escaped = r == '\\'
	case r == '(' || r == '[' || r == '{':
		n.Depth++
	case r == ')' || r == ']' || r == '}':
		n.Depth--
	}
}
