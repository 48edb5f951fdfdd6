package input

import (
	"strings"
	"unicode"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

var (
	// decoration matches a fence of Markdown, and a rule across a table.
	decoration = lazy.Regexp(`^(?:\x60{3}|[-=_]{3}[-=_+\s]*$)`)
	// errorCell matches, as group 1, what a spreadsheet in any language writes for a value that it cannot show.
	errorCell = lazy.Regexp(`^(#(?:##+|[¡¿]?\p{Lu}[\p{Lu}/_.0]+[!?]?))(?:$|[\s,;"\])}])`)
	// moreCells matches a word that has a separator and a number behind it.
	moreCells = lazy.Regexp(`^#[^\s,;]+ *[,;\t] *[-+.\d#]`)
	// onlyNumbers matches the text of a list of plain numbers.
	onlyNumbers = lazy.Regexp(`^[-+\d.eEdDfF\s,;/()\[\]{}]*$`)
	twoWords    = lazy.Regexp(`^\s*\pL{2,}(?::|\s+\pL)`)
	oneWord     = lazy.Regexp(`^\s*\pL`)
)

// withoutComment cuts a line at its comment. Begun tells whether an earlier line held anything.
func (f *File) withoutComment(row Row, begun bool) string {
	line := row.Text
	if start := strings.TrimSpace(line); len(start) > 2 && start[0] == start[2] && decoration().MatchString(start) {
		return ""
	}
	if !strings.ContainsAny(line, "#%/!") {
		return line
	}
	// A spreadsheet quotes a line that has a comma in it, with its comment.
	if cell := OnlyCell(line); line[0] == '"' && !strings.HasPrefix(line, cell) {
		if kept := f.withoutComment(Row{row.Line, " " + cell}, begun); len(kept) <= len(cell) {
			return kept
		}
	}
	var n Nesting
	tried := false // Only the first of the other marks is, since a try may look at the whole line.
	for i, r := range line {
		if n.Read(r); n.Quoted {
			continue
		}
		if r == '#' {
			return f.cutAtHash(row, i, begun)
		}
		if mark := otherMark(line[i:]); mark != "" && !tried {
			if startsComment(line[:i], mark, line[i+len(mark):]) {
				return line[:i]
			}
			tried = true
		}
	}
	return line
}

// cutAtHash drops the comment at an offset, unless the # stands where a cell is expected.
func (f *File) cutAtHash(row Row, at int, begun bool) string {
	before, rest := row.Text[:at], row.Text[at:]
	if rest == "#" || rest[1] == ' ' {
		return before
	}
	startsCell := before != "" && strings.ContainsAny(before[at-1:], ",;\t.")
	cell := errorCell().FindStringSubmatch(rest)
	switch hasMore := moreCells().MatchString(rest); {
	case startsCell && hasMore && !isBlank(before):
		return row.Text
	case cell == nil:
	case hasMore || strings.ContainsAny(cell[1], "/!?") || startsCell && !isBlank(before) && isEmptyRow(rest[len(cell[1]):]):
		return row.Text
	case onlyNumbers().MatchString(before) && onlyNumbers().MatchString(rest[len(cell[1]):]) && (begun || !isBlank(before) || cell[1][1] != '#'):
		f.notef(row.Line, "%.20s was taken for a comment. If it is a spreadsheet's error, put a number in its place.", cell[1])
	}
	return before
}

// otherMark returns the sign with which a text starts a comment of C, MATLAB or Fortran, or "".
func otherMark(text string) string {
	switch {
	case text[0] == '%' || text[0] == '!':
		return text[:1]
	case strings.HasPrefix(text, "//"), strings.HasPrefix(text, "/*"):
		return text[:2]
	}
	return ""
}

// startsComment reports whether such a sign between two texts cannot be an operator, as it is in x // 2.
func startsComment(before, mark, after string) bool {
	code := strings.TrimRightFunc(before, unicode.IsSpace)
	switch {
	case mark == "/*":
		_, behind, closed := strings.Cut(after, "*/")
		return closed && isEmptyRow(behind)
	case code == "" || strings.HasSuffix(code, ";"):
		return true
	case code == before:
		return false
	case strings.HasSuffix(code, ",") || twoWords().MatchString(after):
		return true
	}
	takesNoOperator := mark == "!" || strings.HasSuffix(code, "}") || onlyNumbers().MatchString(code) ||
		strings.HasSuffix(code, "]") && onlyNumbers().MatchString(WithoutName(code))
	return takesNoOperator && oneWord().MatchString(after)
}
