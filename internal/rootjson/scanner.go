package rootjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/internal/lines"
)

// Scanner reads one line of JSON from left to right. After the first error all
// its methods return at once, so callers check Err only at the end.
type Scanner struct {
	text  []byte
	at    int
	depth int
	Err   error
}

// NewScanner returns one that is at the start of a line.
func NewScanner(line []byte) Scanner { return Scanner{text: line} }

// maxDepth bounds the nesting of fields that are skipped.
const maxDepth = 100

func (s *Scanner) Fail(format string, args ...any) {
	if s.Err == nil {
		s.Err = fmt.Errorf(format, args...)
		s.at = len(s.text)
	}
}

func (s *Scanner) expected(what string) {
	switch {
	case s.Err != nil:
	case bytes.Contains(s.text, []byte("\x00\"\x00")):
		s.Fail("the text is in UTF-16, and must be in UTF-8")
	case s.at == len(s.text):
		s.Fail("expected %s, but the line ends", what)
	default:
		s.Fail("expected %s at byte %d, not %s", what, s.at+1, lines.Quote(s.text[s.at:], 20))
	}
}

// Peek skips spaces and returns the next byte, or 0 at the end.
func (s *Scanner) Peek() byte {
	for ; s.at < len(s.text); s.at++ {
		if c := s.text[s.at]; c != ' ' && c != '\t' {
			return c
		}
	}
	return 0
}

// take consumes c if it comes next.
func (s *Scanner) take(c byte) bool {
	if s.Peek() != c {
		return false
	}
	s.at++
	return true
}

// TakeWord consumes a literal, such as null, if it comes next.
func (s *Scanner) TakeWord(word string) bool {
	if s.Peek() != word[0] || !bytes.HasPrefix(s.text[s.at:], []byte(word)) {
		return false
	}
	s.at += len(word)
	return true
}

func (s *Scanner) End() {
	if s.Peek(); s.at < len(s.text) {
		s.expected("the end of the line")
	}
}

// list reads items between brackets, calling item for each.
func (s *Scanner) list(opening, closing byte, item func()) {
	if !s.take(opening) {
		s.expected(strconv.QuoteRune(rune(opening)))
	}
	if s.depth++; s.depth > maxDepth {
		s.Fail("values are nested more than %d deep", maxDepth)
	}
	for more := !s.take(closing); more && s.Err == nil; {
		item()
		if more = s.take(','); !more && !s.take(closing) {
			s.expected("',' or " + strconv.QuoteRune(rune(closing)))
		}
	}
	s.depth--
}

func (s *Scanner) Array(element func()) { s.list('[', ']', element) }

// Object calls field to read the value of each key.
func (s *Scanner) Object(field func(key []byte)) {
	s.list('{', '}', func() {
		key := s.Quoted()
		if !s.take(':') {
			s.expected("':'")
		}
		field(key)
	})
}

// Quoted reads a string and returns its contents.
func (s *Scanner) Quoted() []byte {
	if !s.take('"') {
		s.expected("a string in double quotes")
	}
	start, escaped := s.at, false
	for i := start; i < len(s.text); i++ {
		switch s.text[i] {
		case '\\':
			escaped = true
			i++
		case '"':
			s.at = i + 1
			if !escaped {
				return s.text[start:i]
			}
			var decoded string
			if json.Unmarshal(s.text[start-1:i+1], &decoded) != nil {
				s.Fail("the string at byte %d has a bad escape", start)
			}
			return []byte(decoded)
		}
	}
	s.Fail("the string at byte %d does not end", start)
	return nil
}

// numeral reads the text of a number, which may be in quotes.
func (s *Scanner) numeral() []byte {
	if s.Peek() == '"' {
		return bytes.TrimSpace(s.Quoted())
	}
	start, end := s.at, s.at
	for ; end < len(s.text); end++ {
		c := s.text[end]
		if c-'0' > 9 && (c|0x20)-'a' >= 26 && c != '.' && c != '-' && c != '+' {
			break
		}
	}
	if end == start {
		s.expected("a value")
		return nil
	}
	s.at = end
	return s.text[start:end]
}

// number reads a number as the nearest float64.
func (s *Scanner) number() float64 {
	if s.TakeWord("null") {
		s.Fail("%w", errNull)
	}
	return s.parseFloat(s.numeral())
}

// errNull is for what JavaScript, and many a JSON library, makes of a number that is not finite.
var errNull = errors.New(`null is not a number; write NaN and the infinities as "nan", "inf" and "-inf"`)

func (s *Scanner) parseFloat(text []byte) float64 {
	x, err := strconv.ParseFloat(string(text), 64)
	if err == nil || errors.Is(err, strconv.ErrRange) {
		return x
	}
	// C and Python let a hex float omit its exponent, and C prints a NaN's sign.
	if x, err := strconv.ParseFloat(string(text)+"p0", 64); err == nil {
		return x
	}
	if !strings.EqualFold(string(text), "-nan") {
		s.Fail("%s is not a number", lines.Quote(text, 40))
	}
	return math.NaN()
}

// Integer reads a whole number, which may be written as 17.0.
func (s *Scanner) Integer() int64 {
	text := s.numeral()
	if n, err := strconv.ParseInt(string(text), 10, 64); err == nil {
		return n
	}
	x := s.parseFloat(text)
	if x != math.Trunc(x) || math.Abs(x) >= 1<<53 {
		s.Fail("%s is not an exact whole number", lines.Quote(text, 40))
		return 0
	}
	return int64(x)
}

func (s *Scanner) Boolean() bool {
	if s.TakeWord("true") {
		return true
	}
	if !s.TakeWord("false") {
		s.expected("true or false")
	}
	return false
}

// Skip reads any value and returns its text.
func (s *Scanner) Skip() []byte {
	first := s.Peek()
	start := s.at
	switch {
	case first == '{':
		s.Object(func([]byte) { s.Skip() })
	case first == '[':
		s.Array(func() { s.Skip() })
	case first == '"':
		s.Quoted()
	case s.TakeWord("true") || s.TakeWord("false") || s.TakeWord("null"):
	default:
		s.number()
	}
	return s.text[start:s.at]
}
