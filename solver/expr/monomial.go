package expr

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// collector gathers the coefficients of a sum of monomials.
type collector struct {
	coef   []*node // by degree; nil for none
	visits int     // left, since a built expression may share its parts endlessly
}

// coefficients returns the coefficients of n, nil for zero and the last not nil,
// if it is a sum of monomials. Only constant factors are multiplied out: expanding
// (x-1)^100 would turn a sharp product into a sum that cancels.
func coefficients(n *node) (coef []*node, ok bool) {
	c := collector{visits: 4 * MaxLength}
	if !c.add(n, integer(1)) {
		return nil, false
	}
	terms := 0
	for k, coef := range c.coef {
		if coef.isZero() {
			c.coef[k] = nil
		} else if coef != nil {
			terms = k + 1
		}
	}
	return c.coef[:terms], true
}

// add adds factor·n.
func (c *collector) add(n, factor *node) bool {
	if c.visits--; c.visits < 0 {
		return false
	}
	switch {
	case n.constant != nil:
	case n.op == opAdd:
		return c.add(n.a, factor) && c.add(n.b, factor)
	case n.op == opSub:
		return c.add(n.a, factor) && c.add(n.b, apply(opNeg, factor, nil))
	case n.op == opNeg:
		return c.add(n.a, apply(opNeg, factor, nil))
	case n.op == opMul && n.a.constant != nil:
		return c.add(n.b, times(factor, n.a))
	case (n.op == opMul || n.op == opDiv) && n.b.constant != nil:
		return c.add(n.a, apply(n.op, factor, n.b))
	}
	coef, degree := c.monomial(n)
	if coef == nil {
		return false
	}
	for len(c.coef) <= degree {
		c.coef = append(c.coef, nil)
	}
	if coef = times(factor, coef); c.coef[degree] != nil {
		coef = apply(opAdd, c.coef[degree], coef)
	}
	c.coef[degree] = coef
	return coef.constant.defined
}

func times(a, b *node) *node {
	switch {
	case a.equals(1, 1):
		return b
	case b.equals(1, 1):
		return a
	}
	return apply(opMul, a, b)
}

// monomial returns n as coef·x^degree, or nil.
func (c *collector) monomial(n *node) (coef *node, degree int) {
	c.visits--
	switch {
	case n.constant != nil:
		return n, 0
	case n.op == opX:
		return integer(1), 1
	case c.visits < 0 || n.op != opNeg && n.op != opMul && n.op != opDiv && n.op != opPown:
		return nil, 0
	}
	if coef, degree = c.monomial(n.a); coef == nil {
		return nil, 0
	}
	other := n.b
	switch {
	case n.op == opMul:
		var more int
		if other, more = c.monomial(n.b); other == nil {
			return nil, 0
		}
		degree += more
	case n.op == opPown:
		degree *= n.power()
	case n.op == opDiv && other.constant == nil:
		return nil, 0
	}
	if degree < 0 || degree > poly.MaxDegree {
		return nil, 0
	}
	return apply(n.op, coef, other), degree
}

// precise returns the polynomial, times a power of two, as a precise evaluator,
// and a bound on its roots. The evaluator is nil where the general one does
// better: if most terms of a high degree are missing, or if the values within
// reach of zero would leave the range of float64.
func precise(coef []*node, reach float64) (_ *poly.Evaluator, rootBound float64) {
	const denseDegree, maxLog = 64, 900
	terms, largest := 0, 0.0
	for _, c := range coef {
		if c != nil {
			terms, largest = terms+1, max(largest, c.constant.value.Mag())
		}
	}
	_, shift := math.Frexp(largest)
	if largest > math.MaxFloat64 || shift < -maxLog {
		return nil, math.Inf(1)
	}
	scale := Const(math.Ldexp(1, -shift)).node
	enclosed := make([]poly.Coefficient, len(coef))
	for k, c := range coef {
		if c != nil {
			enclosed[k] = poly.Coefficient(apply(opMul, c, scale).constant.ball)
		}
	}
	p, err := poly.New(poly.Precise, asm.Auto)
	if err != nil || p.SetEnclosed(enclosed) != nil {
		return nil, math.Inf(1)
	}
	rootBound = p.RootBound()
	if len(coef)-1 > max(denseDegree, 4*terms) {
		return nil, rootBound
	}
	for k, c := range enclosed {
		size := math.Log2(math.Abs(c.Hi))
		if coef[k] != nil && (size < -maxLog || size+float64(k)*math.Log2(min(reach, rootBound)) > maxLog) {
			return nil, rootBound
		}
	}
	return p, rootBound
}

// nested returns the polynomial in Horner's form, with one power for each run
// of missing terms. Unlike a sum of monomials, that keeps its sign through an
// overflow: x^999 - x^998 is ∞ - ∞, but (x - 1)·x^998 is not.
func nested(coef []*node) *node {
	above := len(coef) - 1
	sum := Expr{coef[above]}
	for k := above - 1; k >= 0; k-- {
		if coef[k] != nil || k == 0 {
			sum, above = sum.Mul(monomialTerm(integer(1), above-k)), k
		}
		if coef[k] != nil {
			sum = sum.Add(Expr{coef[k]})
		}
	}
	return sum.node
}
