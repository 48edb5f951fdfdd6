package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// doubts collects the signs that a text means something else than the grammar says.
type doubts struct {
	notes []string
	used  map[string]bool // the parameters that were met
}

func newDoubts() *doubts { return &doubts{used: map[string]bool{}} }

func (d *doubts) note(format string, args ...any) {
	const most = 8
	if len(d.notes) == most {
		return
	}
	if note := fmt.Sprintf(format, args...); !slices.Contains(d.notes, note) {
		d.notes = append(d.notes, note)
	}
}

// doubtWords notes the names and numbers that may hide a product, and the uses of e that may not be Euler's.
func (n *names) doubtWords(tokens []token) {
	for i, t := range tokens {
		switch {
		case t.kind == tokenNumber && (strings.Contains(t.text, "e+") || strings.Contains(t.text, "e-")):
			if mark := string(n.runes[t.at+strings.IndexByte(t.text, 'e')]); n.isGiven(mark) {
				n.note("%s was read as one number. If %s is your own name there, write * before it.", string(n.runes[t.at:][:len(t.text)]), mark)
			}
		case t.kind == tokenFunction && !t.qualified && n.isGiven(t.text[:1]) && unary(t.text[1:]) != nil:
			n.note("%s was read as one function. For a product, write %s*%s.", t.text, t.text[:1], t.text[1:])
		case t.isEuler && t.text == "E" && tokens[i+1].text != "^":
			n.note("E was read as the constant e. To solve for E, put f(E) = before it.")
		case t.isEuler && n.isGiven("E") && tokens[i+1].text != "^":
			n.note("e was read as Euler's number. If it is a parameter, give its value first, as in e = 0.3; ...")
		}
	}
	for _, t := range n.unknown {
		if !n.isGiven(t.text) && n.looksJoined(t.text) {
			n.note("%s was read as one name. If it is a product, a power or a function of something, write its *, ^ or brackets.", t.text)
		}
	}
}

// lostPower matches a name such as x2, which is what pasting makes of x².
var lostPower = lazy.Regexp(`^\pL[2-9]$`)

// looksJoined reports whether a name starts with a function, or is known names and at most one letter more.
func (n *names) looksJoined(name string) bool {
	rest := strings.NewReplacer("pi", "", "x", "").Replace(name)
	for start := range name {
		if unary(strings.ToLower(name[:start])) != nil {
			return true
		}
		for end := start + 1; end <= len(name); end++ {
			if part := name[start:end]; n.isGiven(part) {
				rest = strings.ReplaceAll(rest, part, "")
			}
		}
	}
	last, size := utf8.DecodeLastRuneInString(rest)
	return lostPower().MatchString(name) || name != "x" && rest != name && (rest == "" || size == len(rest) && isLetter(last))
}

// varies reports whether the variable has an effect on f, as far as zero factors and zero powers tell.
func varies(f *tree.Node, known map[*tree.Node]bool) bool {
	switch {
	case f == nil || f.Constant != nil:
		return false
	case f.Op == tree.OpX:
		return true
	case f.Op == tree.OpMul && f.A.IsZero(), (f.Op == tree.OpMul || f.Op == tree.OpPown) && f.B.IsZero():
		return false
	}
	if _, done := known[f]; !done {
		known[f] = varies(f.B, known) || varies(f.A, known)
	}
	return known[f]
}
