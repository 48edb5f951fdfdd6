package syntax

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"
)

// statement is a stretch of the text: a definition, or the equation.
type statement struct {
	source     string
	runes      []rune // all of the source, in its plain spelling
	start, end int
}

// statements cuts a text at its semicolons, and at the line breaks that are neither
// in brackets nor beside an operator. There is at least one.
func statements(source string, d *doubts) (all []statement, err error) {
	runes, err := plainRunes(source)
	if err != nil {
		return nil, err
	}
	start, braces, brackets, i := 0, 0, 0, -1
	looked := false // at a line break since the last sign
	for _, original := range source {
		i++
		s, ends := statement{source, runes, start, i}, false
		switch r := runes[i]; {
		case r == '{':
			braces++
		case r == '}':
			braces--
		case r == '(' || r == '[':
			brackets++
		case r == ')' || r == ']':
			brackets--
		case r == ';':
			ends = braces <= 0
		case isLineBreak(original) && !looked && braces+brackets <= 0:
			ends, looked = !s.goesOn(d), true
		}
		looked = looked && runes[i] == ' '
		if ends {
			all, start = append(all, s), i+1
		}
	}
	last := statement{source, runes, start, len(runes)}
	all = slices.DeleteFunc(append(all, last), func(s statement) bool { return strings.TrimSpace(s.text()) == "" })
	if len(all) == 0 {
		return []statement{last}, nil
	}
	return all, nil
}

func isLineBreak(r rune) bool { return strings.ContainsRune("\n\v\f\r\u0085\u2028\u2029", r) }

// goesOn reports whether the next line belongs to a statement that has reached the end of its own.
func (s statement) goesOn(d *doubts) bool {
	before, after := firstSign(slices.Backward(s.runes[s.start:s.end])), firstSign(slices.All(s.runes[s.end:]))
	switch {
	case before == ' ' || strings.ContainsRune("+-*/^=:>", before):
		return true
	case after == '-':
		d.note("A line that starts with - was read as going on from the line before it.")
		return true
	case strings.ContainsRune("+*/^={", after):
		return true
	}
	head, _ := findHeader(s.text(), nil)
	return strings.TrimSpace(head) == strings.TrimSpace(s.text())
}

// firstSign returns the first character that is not a blank, or else a blank.
func firstSign(runes iter.Seq2[int, rune]) rune {
	for _, r := range runes {
		if r != ' ' {
			return r
		}
	}
	return ' '
}

func (s statement) endsAtLineBreak() bool { return s.end < len(s.runes) && s.runes[s.end] == ' ' }

func (s statement) text() string { return string(s.runes[s.start:s.end]) }

// after returns the statement without the given start of its text.
func (s statement) after(head string) statement {
	s.start += utf8.RuneCountInString(head)
	return s
}

// errorf points at the first character of the statement.
func (s statement) errorf(format string, args ...any) error {
	text := s.text()
	return errorAt(s.source, s.start+len(text)-len(strings.TrimLeft(text, " ")), format, args...)
}
