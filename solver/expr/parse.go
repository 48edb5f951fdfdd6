package expr

import (
	"errors"

	"github.com/rootsweep/rootsweep/solver/expr/internal/syntax"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// Parse reads an expression, or an equation "lhs = rhs", which it returns as
// lhs - rhs. Its errors are of type [*SyntaxError].
//
//	text     = { name "=" sum ";" } [ header ] sum [ "=" sum ]
//	sum      = product { ("+" | "-") product }
//	product  = signed { ("*" | "/") signed | power }
//	signed   = ("+" | "-") signed | power
//	power    = operand [ "^" signed ]
//	operand  = number | name | "(" sum ")" | "|" sum "|"
//	         | function operand | function "(" sum { "," sum } ")"
//
// The one name that has no value is the variable; pi and e are the constants. A
// header is how a language begins a function: "f(x) =", "lambda x:", "@(x)" or "x ->".
// A line break is a ";", unless it is in brackets or beside an operator. What looks
// like an index, as in p[0] or v(1), is refused.
//
// The functions are sqrt, cbrt, root, pow, hypot, abs, sign, min, max, exp, exp2,
// exp10, expm1, log or ln, log2, log10, log1p, sin, cos, tan, cot, sec, csc, asin,
// acos, atan, sinh, cosh, tanh, coth, sech, csch, asinh, acosh, atanh, erf and erfc.
// Their case does not matter, nor does a prefix such as np. or std::. The signs
// **, .*, ==, π, √, −, × and ÷, and superscripts, are understood.
func Parse(text string) (Expr, error) { return Parameters{}.Parse(text) }

// ParseBound reads an end of a domain: an expression with no variable, such as "0.1"
// or "-pi/2", or "inf" with any sign.
func ParseBound(text string) (Expr, error) { return Parameters{}.ParseBound(text) }

// ParseConstant reads an expression with no variable whose value is proved to be defined.
func ParseConstant(text string) (Expr, error) { return parsed(syntax.Scope{}.ParseConstant(text)) }

// Parameters gives values to names, for the texts that it reads. It is immutable,
// and its zero value has no parameters.
type Parameters struct{ scope syntax.Scope }

// Define returns p with more parameters, given as in "a = 2" or "a = 2; b = a/3".
// Their values are constants, which may use the earlier ones.
func (p Parameters) Define(text string) (Parameters, error) {
	scope, err := p.scope.Define(text)
	if err != nil {
		return p, exported(err)
	}
	return Parameters{scope}, nil
}

// Parse is like the function of that name, for a text that may use the parameters.
func (p Parameters) Parse(text string) (Expr, error) {
	r, err := p.Read(text)
	return r.Expr, err
}

// Reading is an equation, and how its text was understood.
type Reading struct {
	Expr     Expr
	Variable string   // its name, or "" if there is none
	Notes    []string // sentences for the writer, where the text has a second likely meaning, as e^3x has
	Unused   []string // the parameters given from outside that the text does not use
}

// Read is [Parameters.Parse] for a text that a person wrote, who should be shown the notes.
func (p Parameters) Read(text string) (Reading, error) {
	r, err := p.scope.Read(text)
	if err != nil {
		return Reading{}, exported(err)
	}
	return Reading{Expr{r.Tree}, r.Variable, r.Notes, r.Unused}, nil
}

// ParseBound is like the function of that name, for a text that may use the parameters.
func (p Parameters) ParseBound(text string) (Expr, error) { return parsed(p.scope.ParseBound(text)) }

func parsed(f *tree.Node, err error) (Expr, error) {
	if err != nil {
		return Expr{}, exported(err)
	}
	return Expr{f}, nil
}

func exported(err error) error {
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		return (*SyntaxError)(e)
	}
	return err
}
