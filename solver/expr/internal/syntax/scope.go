package syntax

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// Scope holds the values of parameters, by name. It is never changed, and may be nil.
type Scope map[string]*tree.Node

// Parse reads an equation with no parameters but its own.
func Parse(text string) (*tree.Node, error) {
	r, err := Scope{}.Read(text)
	return r.Tree, err
}

// Reading is an equation and how it was understood. Package expr documents the fields.
type Reading struct {
	Tree     *tree.Node
	Variable string
	Notes    []string
	Unused   []string
}

// Read reads definitions of further parameters, and then an expression or an
// equation "lhs = rhs", which it returns as lhs - rhs. Its errors are of type [*Error].
func (scope Scope) Read(text string) (r Reading, err error) {
	d := newDoubts()
	all, err := statements(text, d)
	if err != nil {
		return r, err
	}
	wider, err := scope.with(all[:len(all)-1], d)
	if err != nil {
		return r, err
	}
	if r.Tree, r.Variable, err = wider.equation(all[len(all)-1], d); err != nil {
		return r, err
	}
	if r.Variable != "" && !varies(r.Tree, map[*tree.Node]bool{}) {
		d.note("%s cancels out, since it has the factor or the exponent 0.", r.Variable)
	}
	for _, name := range slices.Sorted(maps.Keys(wider)) {
		switch {
		case d.used[name]:
		case scope[name] != nil:
			r.Unused = append(r.Unused, name)
		default:
			d.note("The parameter %s is never used.", name)
		}
	}
	r.Notes = d.notes
	return r, nil
}

func (scope Scope) equation(s statement, d *doubts) (f *tree.Node, variable string, err error) {
	s, arguments := s.withoutHeader(scope)
	tokens, err := s.lex()
	if err != nil {
		return nil, "", err
	}
	n := newNames(s, scope, arguments, d)
	resolved, err := n.resolve(tokens)
	if err == nil && len(n.unknown) == 0 && len(scope) > 0 && arguments == nil && scope["E"] == nil {
		// With nothing else to solve for, E is Kepler's anomaly or an energy, and not e.
		n = newNames(s, scope, []string{"E"}, d)
		resolved, err = n.resolve(tokens)
	}
	if err != nil {
		return nil, "", err
	}
	if f, err = s.parse(resolved, d); err != nil {
		return nil, "", err
	}
	if err := n.checkVariable(resolved); err != nil {
		return nil, "", err
	}
	n.doubtWords(resolved)
	if len(n.unknown) > 0 {
		variable = n.unknown[0].text
	}
	return f, variable, nil
}

// Define returns the scope with the parameters that a text defines, as "a = 2; b = a/3" does.
func (scope Scope) Define(text string) (Scope, error) {
	d := newDoubts()
	all, err := statements(text, d)
	if err != nil {
		return nil, err
	}
	return scope.with(all, d)
}

// definition matches the start of a definition, with the name as group 1.
var definition = lazy.Regexp(`^ *(?:(?:const|let|var|double|float|auto) +)*(` + namePattern + `) *(?::?=|<-)`)

func (scope Scope) with(definitions []statement, d *doubts) (Scope, error) {
	wider := Scope{}
	maps.Copy(wider, scope)
	for _, s := range definitions {
		match := definition().FindStringSubmatch(s.text())
		if match == nil && s.endsAtLineBreak() {
			return nil, s.errorf("a line break ends this equation, and more follows: give one equation at a time, or end the line with an operator")
		}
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
		value, err := wider.constant(s.after(match[0]), d)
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
	d := newDoubts()
	all, err := statements(text, d)
	if err != nil {
		return nil, err
	}
	if len(all) > 1 && all[0].endsAtLineBreak() {
		return nil, all[1].errorf("a line break ends the value, and more follows: end the line with an operator")
	}
	whole := all[0]
	whole.start, whole.end = 0, len(whole.runes)
	return scope.constant(whole, d)
}

func (scope Scope) constant(s statement, d *doubts) (*tree.Node, error) {
	tokens, err := s.lex()
	if err != nil {
		return nil, err
	}
	n := newNames(s, scope, nil, d)
	if tokens, err = n.resolve(tokens); err != nil {
		return nil, err
	}
	for _, t := range tokens {
		if t.text == "=" || t.kind == tokenOperand && t.value.Op == tree.OpX {
			return nil, errorAt(s.source, t.at, "a constant is needed here, with no %s in it", t.text)
		}
	}
	c, err := s.parse(tokens, d)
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
