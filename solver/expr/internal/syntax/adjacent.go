package syntax

import (
	"strings"
	"unicode"

	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// Two things side by side are a product only where people write products so.

// adjacentFactor reads a factor that has no sign before it.
func (p *parser) adjacentFactor() *tree.Node {
	before, first := p.last, p.peek()
	switch {
	case p.atSplitExponent():
		return p.fail(first, "write a number with no blank in it, as in 2.5e-7, or a product with *, as in 2.5*e - 7")
	case first.text == "|" && p.afterBars:
		return p.fail(first, "these bars can be paired in two ways: write abs(...), or * between the factors")
	case before.text == "|" && first.text != "|":
		p.afterBars = true
	case closers[first.text] != "" && first.text != "|":
		p.checkIndex(before, first)
	}
	return p.signed()
}

// atSplitExponent reports whether the next tokens are the exponent of "2.5 e-7" or "2.5e -7".
func (p *parser) atSplitExponent() bool {
	t := p.tokens
	return p.last.kind == tokenNumber && t[0].isEuler && (t[1].text == "-" || t[1].text == "+") &&
		t[2].kind == tokenNumber && (!t[1].spaced || !t[2].spaced)
}

// checkIndex looks at a bracket after an operand, which in p[0], v(1) and y_{2} is no factor.
func (p *parser) checkIndex(before, open token) {
	isName := before.kind == tokenOperand
	holdsWhole := p.tokens[1].kind == tokenNumber && p.tokens[1].value.IsWhole() && p.tokens[2].text == closers[open.text]
	switch {
	case isName && strings.HasSuffix(before.text, "_"),
		!open.spaced && isName && holdsWhole,
		!open.spaced && before.kind != tokenNumber && open.text == "[" && p.atConstantInSquareBrackets():
		p.fail(open, "this looks like an index or a subscript: write a plain name such as x or y_2, or * before the bracket for a product")
	case holdsWhole && (isName || !open.spaced && strings.Contains(before.text, ".")):
		p.note("The bracket after %.20s was read as a factor, and not as an index or as more digits.", before.text)
	}
}

// atConstantInSquareBrackets reports whether a few tokens without the variable lead to a ], as in [0], [-1] or [n+1].
func (p *parser) atConstantInSquareBrackets() bool {
	const longestIndex = 6
	for _, t := range p.tokens[:min(len(p.tokens), longestIndex)] {
		if t.text == "]" {
			return true
		}
		if t.value != nil && t.value.Constant == nil {
			break
		}
	}
	return false
}

// checkBase looks at what follows a call. In log[3](x) and sqrt[3]{x}, its argument is a base or a degree.
func (p *parser) checkBase(name, open token, argument *tree.Node) {
	if name.text != "log" && name.text != "sqrt" || argument.Constant == nil || !p.atOperand() {
		return
	}
	switch isMathematica := unicode.IsUpper(p.runes[name.at]); {
	case open.text == "[" && !isMathematica:
		p.fail(open, "write a base as in log_3(x), a root as in root(x, 3), and a product with *")
	case name.text == "log" && closers[p.peek().text] != "":
		p.note("The bracket after a logarithm was read as a factor. Write a base as in log_3(x).")
	}
}
