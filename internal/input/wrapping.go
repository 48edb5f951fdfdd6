package input

import (
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

var (
	// declared matches a name with any type, and the sign that gives it a value: "p =", "double c[3] =", "p <-" or "c{".
	declared = lazy.Regexp(`^\s*(?:\pL(?:[\pL\d_\s:<>.*&]|[(\[][\w\s=;:,*]*[)\]]|, *\pL)*?\s*(?::?=|<-)\s*|std::[\w<>, ]+ \w+\s*(\{))`)
	// arrayCall matches what programs write around a list, whose place is the last group that matched.
	arrayCall = lazy.Regexp(`^(?:(?:(?:np\.|numpy\.)?array|c)\((.*?)(?:,\s*(?:dtype=[\w.]+|shape=\([\d, ]*\)))*\)|` +
		`\(/(.*)/\)|(?:\[[\d.]*\]float\d+|new \w+ ?\[\] *|vec!)(.*))$`)
)

// maxName is the length of the longest declaration of a name.
const maxName = 200

// WithoutName returns a line of a program from the value on that it gives to a name.
func WithoutName(line string) string {
	at := declared().FindStringSubmatchIndex(line[:min(len(line), maxName)])
	switch {
	case at == nil:
		return line
	case at[2] >= 0:
		return line[at[2]:]
	}
	return line[at[1]:]
}

// unnamed returns a list without the name in front, unless that may be one side of an equation, as in "x = 1,5".
func (f Field) unnamed() Field {
	if !strings.ContainsAny(f.Text(), "=<{") {
		return f
	}
	list := f.from(len(f.Text()) - len(WithoutName(f.Text()))).unpadded()
	if list.unwrapped() == list && len(list.split(nil)) < 3 {
		return f
	}
	return list
}

// unpadded returns f without the end of a statement, or the padding of a row.
func (f Field) unpadded() Field {
	f.end = f.start + len(strings.TrimRightFunc(f.Text(), isPadding))
	return f.trimmed()
}

// unwrapped returns a list without the quotes, brackets and calls around it.
func (f Field) unwrapped() Field {
	const mostLayers = 8 // each costs a pass over the text
	for range mostLayers {
		f = f.unpadded().unquoted().unpadded()
		text := f.Text()
		if at := arrayCall().FindStringSubmatchIndex(text); at != nil {
			f = Field{f.line, f.start + max(at[2], at[4], at[6]), f.start + max(at[3], at[5], at[7])}
		} else if isBracketed(text) && !inParentheses().MatchString(text) {
			f = Field{f.line, f.start + 1, f.end - 1}
		} else {
			break
		}
	}
	return f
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
