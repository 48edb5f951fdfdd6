package casefile

import (
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/rootsweep/rootsweep/internal/input"
	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr"
)

var (
	// matrixStart and matrixEnd match what stands around the rows of a matrix, or around the requests in a JSON array.
	matrixStart = lazy.Regexp(`^\s*(?:(?:(?:np\.|numpy\.)?array\()?\[\s*([\[{])|\{\s*(\{))`)
	matrixEnd   = lazy.Regexp(`^[\s,]*[\]}](?:(?:,\s*dtype=[\w.]+)?\))?[\s;]*$`)
)

// records yields the text of each case, and stops after an error. A case goes on for as long as a
// bracket is open or its line ends in an operator, since programs break long ones over lines.
func records(table *input.Table) iter.Seq2[input.Row, error] {
	return func(yield func(input.Row, error) bool) {
		var open openRecord
		for row := range table.Lines() {
			if table.HasHeader() {
				if !yield(row, nil) {
					return
				}
				continue
			}
			if err := open.add(row); err != nil {
				yield(row, err)
				return
			}
			if open.nesting.Depth > 0 || endsInOperator(row.Text) {
				continue
			}
			if !split(open.close(), yield) {
				return
			}
		}
		switch {
		case open.nesting.Depth > 0:
			yield(open.close(), errors.New("a bracket is never closed"))
		case open.first > 0:
			yield(open.close(), errors.New("the file ends after an operator"))
		}
	}
}

// openRecord collects the lines of a case.
type openRecord struct {
	first, last int // line numbers
	text        strings.Builder
	nesting     input.Nesting
}

func (o *openRecord) add(row input.Row) error {
	if o.first == 0 {
		o.first, o.last = row.Line, row.Line
	}
	for ; o.last < row.Line; o.last++ {
		o.text.WriteByte('\n')
	}
	o.text.WriteString(row.Text)
	o.nesting.Quoted = false
	for _, r := range row.Text {
		if o.nesting.Read(r); o.nesting.Depth > expr.MaxNesting {
			return fmt.Errorf("the nesting is deeper than the limit of %d", expr.MaxNesting)
		}
	}
	return nil
}

func (o *openRecord) close() input.Row {
	row := input.Row{Line: o.first, Text: o.text.String()}
	*o = openRecord{}
	return row
}

// endsInOperator does not count the minus in "5-", with which some programs write -5.
func endsInOperator(line string) bool {
	line = strings.TrimRight(line, " \t")
	return strings.HasSuffix(line, " -") || strings.ContainsAny(line[len(line)-1:], "+*/^=")
}

// split yields the rows of a matrix, or any other text as it is. It reports whether to go on.
func split(whole input.Row, yield func(input.Row, error) bool) bool {
	if !strings.ContainsAny(whole.Text, "[{") {
		return yield(whole, nil)
	}
	value := input.WithoutName(whole.Text)
	at := matrixStart().FindStringSubmatchIndex(value)
	if at == nil {
		return yield(whole, nil)
	}
	start := len(whole.Text) - len(value) + max(at[2], at[4])
	return rows(whole.Text[start:], whole.Line+strings.Count(whole.Text[:start], "\n"), yield)
}

// rows yields the bracketed items of a matrix. The text starts with the first of them.
func rows(text string, line int, yield func(input.Row, error) bool) bool {
	var nesting input.Nesting
	start, end, startLine := 0, 0, 0
	for i, r := range text {
		wasInside := nesting.Depth > 0
		switch nesting.Read(r); {
		case r == '\n':
			line++
		case !wasInside && nesting.Depth > 0:
			if line == startLine {
				return yield(input.Row{Line: line}, errors.New("two polynomials start on this line: give each a line of its own"))
			}
			start, startLine = i, line
		case wasInside && nesting.Depth == 0:
			if end = i + 1; !yield(input.Row{Line: startLine, Text: strings.ReplaceAll(text[start:end], "\n", " ")}, nil) {
				return false
			}
		case !wasInside && !strings.ContainsRune(", \t", r):
			return matrixEnd().MatchString(text[end:]) ||
				yield(input.Row{Line: line}, errors.New("this is not a row in brackets: put each polynomial on a line of its own"))
		}
	}
	return true
}

// numpyWrapsAfter is the least length of a line that numpy breaks: it fills 75
// columns with numbers that are at most 25 wide.
const numpyWrapsAfter = 50

// mayBeMatrix reports whether the lines of a list may be rows. MATLAB starts a new row at a line
// end, where numpy goes on with the same list, but only after a line that is full.
func mayBeMatrix(list string) bool {
	list = strings.TrimSpace(input.WithoutName(list))
	first, _, isBroken := strings.Cut(list, "\n")
	return isBroken && !strings.ContainsAny(list, ",{") && (len(first) < numpyWrapsAfter || strings.Contains(list, ";"))
}
