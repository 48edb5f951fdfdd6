package syntax

import "github.com/rootsweep/rootsweep/solver/expr/internal/tree"

// parse reads tokens whose words are resolved.
func (s statement) parse(tokens []token, d *doubts) (*tree.Node, error) {
	p := parser{statement: s, doubts: d, tokens: tokens}
	f := p.equation()
	if p.err != nil {
		return nil, p.err
	}
	return f, nil
}

// parser descends recursively. After the first error it sees only the end of
// the text, so that every loop stops and no caller needs to check.
type parser struct {
	statement
	*doubts
	tokens []token // those not yet read
	last   token   // the one before them
	depth  int
	inBars bool // the innermost open bracket is a |, so the next one closes it
	// afterBars is set from a closing bar with a factor behind it, as in |3|x, to the next bar. It might have opened a pair.
	afterBars bool
	err       error
}

func (p *parser) fail(at token, format string, args ...any) *tree.Node {
	if p.err == nil {
		p.err = errorAt(p.source, at.at, format, args...)
		p.tokens = p.tokens[len(p.tokens)-1:]
	}
	return tree.Int(0)
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) next() token {
	t := p.peek()
	if t.kind != tokenEnd {
		p.last, p.tokens = t, p.tokens[1:]
	}
	return t
}

func (p *parser) accept(symbol string) bool {
	if p.peek().text != symbol {
		return false
	}
	p.next()
	return true
}

func (p *parser) equation() *tree.Node {
	if p.peek().kind == tokenEnd {
		return p.fail(p.peek(), "there is nothing to read")
	}
	f := p.sum()
	if p.accept("=") {
		if rhs := p.sum(); !rhs.IsZero() {
			f = f.Sub(rhs)
		}
	}
	switch t := p.peek(); {
	case t.text == "=":
		return p.fail(t, "an equation has only one =")
	case t.text == ",":
		return p.fail(t, strayComma)
	case t.kind != tokenEnd:
		return p.fail(t, "this %s closes nothing", t.text)
	}
	return f
}

func (p *parser) sum() *tree.Node {
	for f := p.product(); ; {
		switch {
		case p.accept("+"):
			f = f.Add(p.product())
		case p.accept("-"):
			f = f.Sub(p.product())
		default:
			return f
		}
	}
}

func (p *parser) product() *tree.Node {
	for f := p.signed(); ; {
		switch {
		case p.accept("*"):
			f = f.Mul(p.signed())
		case p.accept("/"):
			f = f.Div(p.signed())
			if p.atOperand() && !p.peek().spaced {
				p.note("Only the first factor after / divides: 1/2x is (1/2)*x. For the other reading, write 1/(2x).")
			}
		case p.peek().kind == tokenNumber:
			return p.fail(p.peek(), "an operator is missing before this number")
		case p.atOperand():
			f = f.Mul(p.adjacentFactor())
		default:
			return f
		}
	}
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "|": "|"}

// atOperand reports whether another operand follows the one just read.
func (p *parser) atOperand() bool {
	t := p.peek()
	if t.text == "|" {
		return !p.inBars
	}
	return t.value != nil || t.kind == tokenFunction || closers[t.text] != ""
}

// nested is on every path of recursion, so it alone counts the depth.
func (p *parser) nested(read func() *tree.Node) *tree.Node {
	if p.depth > MaxNesting {
		return p.fail(p.peek(), "the nesting is deeper than the limit of %d", MaxNesting)
	}
	p.depth++
	defer func() { p.depth-- }()
	return read()
}

func (p *parser) signed() *tree.Node {
	return p.nested(func() *tree.Node {
		switch {
		case p.accept("+"):
			return p.signed()
		case p.accept("-"):
			return p.signed().Neg()
		}
		f := p.operand()
		if p.accept("^") {
			return p.power(f)
		}
		return f
	})
}

// power reads an exponent.
func (p *parser) power(base *tree.Node) *tree.Node {
	at := p.peek()
	exponent := p.signed()
	switch isBare := p.last.value != nil; {
	case isBare && p.atOperand() && base.Constant != nil && exponent.Constant != nil:
		p.note("Only the first factor after ^ is the exponent: e^3x is (e^3)*x. For the other reading, write e^(3x).")
	case isBare && p.peek().text == "/" && exponent.Equals(1, 1):
		p.note("Only the 1 after ^ is the exponent: x^1/3 is x/3. For a root, write x^(1/3).")
	}
	return p.raise(base, at, exponent)
}

// raise returns base to a power, which starts at the given token.
func (p *parser) raise(base *tree.Node, at token, power *tree.Node) *tree.Node {
	return p.withinLimit(base.Pow(power), at)
}

// withinLimit returns f, unless it is too high a power: that has no value, even if it is constant.
func (p *parser) withinLimit(f *tree.Node, at token) *tree.Node {
	if f.PowerTooHigh() {
		return p.fail(at, "the power is beyond the limit of ±%d", tree.MaxPower)
	}
	return f
}

func (p *parser) operand() *tree.Node {
	switch t := p.next(); {
	case t.value != nil:
		return t.value
	case t.kind == tokenFunction:
		return p.call(t)
	case closers[t.text] != "":
		return p.bracketed(t, false)[0]
	case t.kind == tokenEnd:
		return p.fail(t, "the text ends where a number, x or ( should follow")
	default:
		return p.fail(t, "a number, x or ( is missing before this %s", t.text)
	}
}

// bracketed reads up to the bracket that closes open: one expression, or a list of at least one.
func (p *parser) bracketed(open token, isList bool) []*tree.Node {
	outer := p.inBars
	p.inBars = open.text == "|"
	p.afterBars = p.afterBars && !p.inBars
	items := []*tree.Node{p.sum()}
	if p.inBars && p.last.kind == tokenNumber && items[0].Constant != nil {
		p.note("A pair of bars holds only a constant. If they are paired wrongly, write abs(...).")
	}
	if p.inBars {
		items[0] = items[0].Call(tree.OpAbs)
	}
	for isList && !p.inBars && p.accept(",") {
		items = append(items, p.sum())
	}
	p.inBars = outer
	switch t := p.next(); {
	case t.kind == tokenEnd:
		p.fail(open, "this %s is never closed", open.text)
	case t.text == ",":
		p.fail(t, strayComma)
	case t.text != closers[open.text]:
		p.fail(t, "expected %s to close the %s in column %d", closers[open.text], open.text, open.at+1)
	}
	return items
}

const strayComma = "a comma stands only between arguments: write decimals with a point, as in 1.5, and thousands with no separator"
