package syntax

import (
	"maps"
	"math"
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// Scope holds the values of parameters, by name. It is never changed, and may be nil.
type Scope map[string]*tree.Node

// Parse reads an equation with no parameters but its own.
func Parse(text string) (*tree.Node, error) { return Scope{}.Parse(text) }

// Parse reads definitions of further parameters, and then an expression or an
// equation "lhs = rhs", which it returns as lhs - rhs. Its errors are of type [*Error].
func (scope Scope) Parse(text string) (*tree.Node, error) {
	all, err := statements(text)
	if err != nil {
		return nil, err
	}
	if scope, err = scope.with(all[:len(all)-1]); err != nil {
		return nil, err
	}
	s, arguments := all[len(all)-1].withoutHeader(scope)
	tokens, err := s.lex()
	if err != nil {
		return nil, err
	}
	n := newNames(text, scope, arguments)
	resolved, err := n.resolve(tokens)
	if err == nil && len(n.unknown) == 0 && len(scope) > 0 && arguments == nil && scope["E"] == nil {
		// With nothing else to solve for, E is Kepler's anomaly or an energy, and not e.
		n = newNames(text, scope, []string{"E"})
		resolved, err = n.resolve(tokens)
	}
	if err != nil {
		return nil, err
	}
	f, err := parse(text, resolved)
	if err != nil {
		return nil, err
	}
	return f, n.checkVariable(s)
}

// Define returns the scope with the parameters that a text defines, as "a = 2; b = a/3" does.
func (scope Scope) Define(text string) (Scope, error) {
	all, err := statements(text)
	if err != nil {
		return nil, err
	}
	return scope.with(all)
}

// definition matches the start of a definition, with the name as group 1.
var definition = lazy.Regexp(`^ *(?:(?:const|let|var|double|float|auto) +)*(` + namePattern + `) *(?::?=|<-)`)

func (scope Scope) with(definitions []statement) (Scope, error) {
	wider := Scope{}
	maps.Copy(wider, scope)
	for _, s := range definitions {
		match := definition().FindStringSubmatch(s.text())
		if match == nil {
			return nil, s.errorf("expected the value of a parameter, as in a = 2; the equation comes last")
		}
		name := match[1]
		switch {
		case wider[name] != nil:
			return nil, s.errorf("%s has a value already", name)
		case !canName(name):
			return nil, s.errorf("%s cannot name a parameter, since it reads as a function: choose another name", name)
		}
		value, err := wider.constant(s.after(match[0]))
		if err != nil {
			return nil, err
		}
		wider[name] = value
	}
	return wider, nil
}

// canName reports whether a parameter of that name would be recognized in an equation.
func canName(name string) bool {
	runes := []rune(name)
	tokens, err := statement{name, runes, 0, len(runes)}.lex()
	return err == nil && len(tokens) == 2 && !tokens[0].qualified && unary(strings.ToLower(name)) == nil
}

// ParseBound reads a constant, or "inf" with any sign.
func (scope Scope) ParseBound(text string) (*tree.Node, error) {
	word := strings.ToLower(strings.ReplaceAll(strings.Map(plain, text), " ", ""))
	if match := infinity().FindStringSubmatch(word); match != nil && match[1] == "-" {
		return tree.Float(math.Inf(-1)), nil
	} else if match != nil {
		return tree.Float(math.Inf(1)), nil
	}
	return scope.ParseConstant(text)
}

var infinity = lazy.Regexp(`^([-+]?)(?:np\.|math\.)?(?:inf|infinity|∞)$`)

// ParseConstant reads an expression with no variable, whose value is proved to be defined.
func (scope Scope) ParseConstant(text string) (*tree.Node, error) {
	all, err := statements(text)
	if err != nil {
		return nil, err
	}
	whole := all[0]
	whole.start, whole.end = 0, len(whole.runes)
	return scope.constant(whole)
}

func (scope Scope) constant(s statement) (*tree.Node, error) {
	tokens, err := s.lex()
	if err != nil {
		return nil, err
	}
	n := newNames(s.source, scope, nil)
	if tokens, err = n.resolve(tokens); err != nil {
		return nil, err
	}
	for _, t := range tokens {
		if t.text == "=" || t.kind == tokenOperand && t.value.Op == tree.OpX {
			return nil, errorAt(s.source, t.at, "a constant is needed here, with no %s in it", t.text)
		}
	}
	c, err := parse(s.source, tokens)
	if err == nil && !c.Constant.Defined {
		return nil, s.errorf("the value %s", c.Constant.Doubt())
	}
	return c, err
}

// Print returns a text that Parse reads as f. A variable such as E, which would
// be read as something else, is declared by a header.
func Print(f *tree.Node) string {
	text, variable := f.Text()
	if variable == "" {
		return text
	}
	if alone, err := Parse(variable); err != nil || alone.Op != tree.OpX {
		return "f(" + variable + ") = " + text
	}
	return text
}
