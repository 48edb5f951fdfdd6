package syntax

import (
	"strings"

	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// call reads what follows the name of a function: sin(x), sin x, sin^2(x) or log_3(x).
func (p *parser) call(name token) *tree.Node {
	var base *tree.Node
	if p.accept("_") {
		base = p.nested(p.operand)
	}
	if !p.accept("^") {
		return p.applied(name, base)
	}
	power := p.next()
	if power.kind != tokenNumber { // sin^-1 may mean an inverse or a reciprocal
		return p.fail(power, "write the power after the argument, as in %s(x)^2", name.text)
	}
	return p.raise(p.applied(name, base), power, power.value)
}

// applied reads the arguments of a function, and applies it. Only a logarithm may have a base.
func (p *parser) applied(name token, base *tree.Node) *tree.Node {
	open := p.peek()
	args := p.arguments(name)
	switch most := severalArguments[name.text]; {
	case p.err != nil:
		return args[0]
	case name.text == "log" && len(args) == 2 && base == nil:
		return p.logarithm(name, open, args[0], args[1])
	case most == 0 && len(args) > 1:
		return p.fail(name, "%s takes one argument, and a decimal is written with a point, as in 1.5", name.text)
	case base != nil:
		return tree.Logarithm(args[0], base)
	case most == 0:
		p.checkBase(name, open, args[0])
		return p.withinLimit(unary(name.text)(args[0]), open) // exp2 and exp10 are powers
	case len(args) < 2 || len(args) > most:
		return p.fail(name, "%s takes two arguments, as in %[1]s(x, 3)", name.text)
	}
	f := args[0]
	for _, g := range args[1:] {
		f = p.combine(name, f, g)
	}
	return f
}

// combine applies a function of two arguments.
func (p *parser) combine(name token, f, g *tree.Node) *tree.Node {
	switch name.text {
	case "pow":
		return p.raise(f, name, g)
	case "min":
		return tree.Min(f, g)
	case "max":
		return tree.Max(f, g)
	case "hypot":
		return f.Pown(2).Add(g.Pown(2)).Call(tree.OpSqrt)
	}
	if !g.IsWhole() || g.Constant.Value.Lo < 1 || g.Constant.Value.Hi > tree.MaxPower {
		return p.fail(name, "the degree of a root comes second, and is a whole number from 1 to %d: write any other as x^(1/n)", tree.MaxPower)
	}
	return tree.Root(f, int(g.Constant.Value.Lo))
}

// logarithm reads log with two arguments, whose order depends on the language.
func (p *parser) logarithm(name, open token, first, second *tree.Node) *tree.Node {
	switch {
	case open.text == "[": // Mathematica
		return tree.Logarithm(second, first)
	case name.qualified && !strings.HasPrefix(string(p.runes[name.at:min(name.at+5, p.end)]), "Base."): // Python
		return tree.Logarithm(first, second)
	}
	return p.fail(name, "languages differ on which argument of log is the base: write log_3(x), or log(x)/log(3)")
}

// arguments takes a single number or name without parentheses, but refuses
// sin 2x and sin x^2, which people read in two ways.
func (p *parser) arguments(name token) []*tree.Node {
	first := p.peek()
	if closers[first.text] != "" {
		return p.bracketed(p.next(), true)
	}
	if first.value != nil {
		p.next()
		if t := p.peek(); t.text != "^" && (!p.atOperand() || t.kind == tokenFunction) {
			p.doubtBareArgument(name)
			return []*tree.Node{first.value}
		}
	}
	return []*tree.Node{p.fail(first, "put the argument of %s in parentheses", name.text)}
}

// doubtBareArgument notes tan pi/4 and sin 2*x, but not √3/2 or sin x * cos x.
func (p *parser) doubtBareArgument(name token) {
	sign := p.peek().text
	if (sign == "/" || sign == "*") && p.tokens[1].kind != tokenFunction && p.runes[name.at] != '√' {
		p.note("The argument of %s ends before the %s. If it goes on, put it in parentheses.", name.text, sign)
	}
}
