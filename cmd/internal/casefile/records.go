package casefile

import (
	"errors"
	"iter"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/input"
	"github.com/rootsweep/rootsweep/internal/lazy"
)

// record is the text of one case, and the number of the line on which it starts.
type record struct {
	line int
	text string
}

var (
	// skipped matches a comment of MATLAB or C, a fence of Markdown, a spreadsheet's empty row, and Excel's hint at its separator.
	skipped = lazy.Regexp(`^(?:\s*(?:%|//|\x60{3}).*|[\s\p{Zs},;"]*|sep=.)$`)
	// errorCell matches what a spreadsheet writes for a value that failed, which must not pass for a comment.
	errorCell = lazy.Regexp(`^#(?:[A-Z]+(?:/0)?[!?]|N/A|N/V)`)
	// tableStart and tableEnd match what stands around the rows of a matrix, or around the requests in a JSON array.
	tableStart = lazy.Regexp(`^\s*(?:(?:np\.|numpy\.)?array\()?\[\s*([\[{])`)
	tableEnd   = lazy.Regexp(`^[\s,]*\](?:(?:,\s*dtype=[\w.]+)?\))?[\s;]*$`)
)

// records yields the cases of a file without its comments. A case goes on for
// as long as a bracket is open, since numpy and jq break long lists over lines.
func records(lines []string) iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		for i := 0; i < len(lines); i++ {
			if skipped().MatchString(lines[i]) {
				continue
			}
			var nesting input.Nesting
			first, parts := i+1, []string{withoutComment(lines[i], &nesting)}
			for nesting.Depth > 0 && i+1 < len(lines) {
				i++
				parts = append(parts, withoutComment(lines[i], &nesting))
			}
			text, more := strings.Join(parts, "\n"), true
			switch start := tableStart().FindStringSubmatchIndex(text); {
			case nesting.Depth > 0:
				more = yield(record{line: first}, errors.New("a bracket is never closed"))
			case start != nil:
				more = rows(text[start[2]:], first+strings.Count(text[:start[2]], "\n"), yield)
			case !skipped().MatchString(text):
				more = yield(joined(first, text))
			}
			if !more {
				return
			}
		}
	}
}

// joined makes one line of a case that was broken over several.
func joined(line int, text string) (record, error) {
	r := record{line, strings.ReplaceAll(text, "\n", " ")}
	// MATLAB starts a new row of a matrix at a line end, where numpy goes on with
	// the same list, but only after a line that is full.
	if parts := strings.Split(text, "\n"); len(parts) > 1 && !strings.ContainsAny(text, ",{") &&
		(len(parts[0]) < numpyWrapsAfter || strings.Contains(text, ";")) {
		return r, errors.New("this list goes on over several lines, which may be the rows of a matrix: " +
			"put each polynomial on one line, with no bracket around them all")
	}
	return r, nil
}

// numpyWrapsAfter is the least length of a line that numpy breaks: it fills 75
// columns with numbers that are at most 25 wide.
const numpyWrapsAfter = 50

// rows yields the bracketed items of a table. The text starts with the first of them.
func rows(text string, line int, yield func(record, error) bool) bool {
	var nesting input.Nesting
	start, end, startLine := 0, 0, 0
	for i, r := range text {
		wasInside := nesting.Depth > 0
		switch nesting.Read(r); {
		case r == '\n':
			line++
		case !wasInside && nesting.Depth > 0:
			if line == startLine {
				return yield(record{line: line}, errors.New("two polynomials start on this line: give each a line of its own"))
			}
			start, startLine = i, line
		case wasInside && nesting.Depth == 0:
			if end = i + 1; !yield(record{startLine, strings.ReplaceAll(text[start:end], "\n", " ")}, nil) {
				return false
			}
		case !wasInside && !strings.ContainsRune(", \t", r):
			return tableEnd().MatchString(text[end:]) ||
				yield(record{line: line}, errors.New("this is not a row in brackets: put each polynomial on a line of its own"))
		}
	}
	return true
}

// withoutComment cuts a line at a # that is not in quotes, and follows its brackets.
func withoutComment(line string, nesting *input.Nesting) string {
	nesting.Quoted = false
	for i, r := range line {
		if r == '#' && !nesting.Quoted && !errorCell().MatchString(line[i:]) {
			return line[:i]
		}
		nesting.Read(r)
	}
	return line
}
