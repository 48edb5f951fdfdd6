package input

import (
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// prose matches a text that starts with a word, perhaps after a date, and has the word as group 1.
var prose = lazy.Regexp(`^[\s"]*(?:\d{4}-[-\d:]+ +)?(\pL{3}[\pL\d_]*|\p{Lo}+|(?:\pL{1,2} +)+\pL{3,})(?:$|[\s,;:"'.\-\x{FFFD}])`)

// holdsData matches two numbers in a row, and a letter in a difference or a quotient.
var holdsData = lazy.Regexp(`[,;:\s]\s*-?[\d.]+[,;\s]+-?[\d.]+(?:$|[,;\s])|[\s\d(]\pL ?[-/] ?\d|\d ?[-/] ?\d*\pL(?:$|[\s)])`)

// IsTitle reports whether a line reads as words, and not as an equation or a list that is written wrongly.
func IsTitle(line string) bool {
	if len(line) > maxTyped || strings.ContainsAny(line, "=^*+|²³<{[") {
		return false
	}
	word := prose().FindStringSubmatch(line)
	if word == nil || holdsData().MatchString(line) || isConstant(word[1]+"(0.5)") || isNotFinite(word[1]) || IsList(line) {
		return false
	}
	r, err := expr.Parameters{}.Read(OnlyCell(line))
	return err != nil || r.Variable == strings.TrimSpace(OnlyCell(line))
}
