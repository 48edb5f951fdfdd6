// Package expr finds all roots of an equation in one variable, with proof.
//
// [Solve] takes the equation as text. For more control, [Parse] it, or build it
// from [X] and [Const], and call [Expr.Solve].
//
// Decimal constants stand for their exact values. A point where any part of an
// expression is undefined is not a root, and a pole, jump or hole is never
// reported as one that exists.
package expr

import (
	"fmt"
	"math"
	"math/big"
	"strings"
)

// Expr is a real function of one variable. It is immutable, and safe to share
// between goroutines. The zero value is the constant 0.
type Expr struct{ node *node }

func (f Expr) root() *node {
	if f.node == nil {
		return integer(0)
	}
	return f.node
}

// X returns the variable.
func X() Expr { return Expr{&node{op: opX}} }

// Const returns the constant whose value is exactly the float c; for one tenth,
// use [Rat] or [Parse]. An infinity can only serve as an end of a domain.
func Const(c float64) Expr {
	if math.IsNaN(c) || math.IsInf(c, 0) {
		return Expr{&node{op: opNonFinite, nonFinite: c, text: strings.ToLower(strings.TrimPrefix(fmt.Sprint(c), "+"))}}
	}
	return Rat(new(big.Rat).SetFloat64(c))
}

// Rat returns the constant r.
func Rat(r *big.Rat) Expr { return Expr{literal(exact{ratio: new(big.Rat).Set(r)}, "")} }

// Pi returns the constant π.
func Pi() Expr { return Expr{literal(exact{big.NewRat(1, 1), true}, "pi")} }

// E returns the base of the natural logarithm.
func E() Expr { return Exp(Const(1)).shownAs("e", nil) }

// Polynomial returns c0 + c1·x + c2·x² + … for the coefficients c0, c1, c2, ….
func Polynomial(coef ...Expr) Expr {
	var sum Expr
	for degree := len(coef) - 1; degree >= 0; degree-- {
		c := coef[degree].root()
		if c.isZero() {
			continue
		}
		switch opposite := c.withoutMinus(); {
		case sum.node == nil:
			sum = monomialTerm(c, degree)
		case opposite != nil:
			sum = sum.Sub(monomialTerm(opposite, degree))
		default:
			sum = sum.Add(monomialTerm(c, degree))
		}
	}
	return sum
}

// withoutMinus returns -n if n is written with a leading minus, and otherwise nil.
func (n *node) withoutMinus() *node {
	switch {
	case n.op == opNeg:
		return n.a
	case n.op == opLiteral && n.exact().isRational() && n.exact().ratio.Sign() < 0:
		return Rat(new(big.Rat).Neg(n.exact().ratio)).node
	case n.op == opMul || n.op == opDiv:
		if first := n.a.withoutMinus(); first != nil {
			return apply(n.op, first, n.b)
		}
	}
	return nil
}

// monomialTerm returns c·x^degree as a person would write it.
func monomialTerm(c *node, degree int) Expr {
	power := X()
	if degree > 1 {
		power = power.Pown(degree)
	}
	switch {
	case degree == 0:
		return Expr{c}
	case c.equals(1, 1):
		return power
	case c.equals(-1, 1):
		return power.Neg()
	}
	return Expr{c}.Mul(power)
}

// Add returns f+g.
func (f Expr) Add(g Expr) Expr { return Expr{apply(opAdd, f.root(), g.root())} }

// Sub returns f-g.
func (f Expr) Sub(g Expr) Expr { return Expr{apply(opSub, f.root(), g.root())} }

// Mul returns f·g.
func (f Expr) Mul(g Expr) Expr { return Expr{apply(opMul, f.root(), g.root())} }

// Div returns f/g, which is defined where g is not zero.
func (f Expr) Div(g Expr) Expr { return Expr{apply(opDiv, f.root(), g.root())} }

// Neg returns -f.
func (f Expr) Neg() Expr { return f.apply(opNeg) }

// Pow returns f^g. If g is a whole constant this is [Expr.Pown]. Otherwise it
// is defined where f > 0, and where f = 0 and g > 0.
func (f Expr) Pow(g Expr) Expr { return Expr{apply(opPow, f.root(), g.root())} }

// Pown returns f^n, for |n| ≤ [MaxPower]. Any number to the power 0 is 1.
func (f Expr) Pown(n int) Expr { return f.Pow(Expr{integer(int64(n))}) }

// Sqrt returns the square root of f, which is defined where f ≥ 0.
func Sqrt(f Expr) Expr { return f.apply(opSqrt) }

// Abs returns the absolute value of f.
func Abs(f Expr) Expr { return f.apply(opAbs) }

// Exp returns e^f.
func Exp(f Expr) Expr { return f.apply(opExp) }

// Log returns the natural logarithm of f, which is defined where f > 0.
func Log(f Expr) Expr { return f.apply(opLog) }

// Sin returns the sine of f.
func Sin(f Expr) Expr { return f.apply(opSin) }

// Cos returns the cosine of f.
func Cos(f Expr) Expr { return f.apply(opCos) }

// Tan returns the tangent of f, which is defined where its cosine is not zero.
func Tan(f Expr) Expr { return f.apply(opTan) }

// Atan returns the arc tangent of f.
func Atan(f Expr) Expr { return f.apply(opAtan) }

func (f Expr) apply(op op) Expr { return Expr{apply(op, f.root(), nil)} }

// shownAs returns f, to be printed as a name, or as that name applied to arg.
func (f Expr) shownAs(name string, arg *node) Expr {
	shown := *f.root()
	shown.text, shown.shownArg = name, arg
	return Expr{&shown}
}
