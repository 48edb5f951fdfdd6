package expand

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/rootsweep/rootsweep/internal/floatpoly"
	"github.com/rootsweep/rootsweep/solver/expr/internal/symbolic"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// irrationalCoefficients is Coefficients for a polynomial with a constant such as
// π. Each coefficient is built as a constant expression, and so is enclosed in double-double.
func irrationalCoefficients(f *tree.Node) ([]float64, error) {
	e := irrationalExpander{steps: 50_000}
	terms, err := e.expand(f)
	if err != nil {
		return nil, err
	}
	field, coef := symbolic.NewField(), make([]float64, len(terms))
	for k, c := range terms {
		if field.Constant(c).IsZero() {
			continue
		}
		if coef[k], err = nearestToConstant(c.Constant); err != nil {
			return nil, blame(k, len(coef), err)
		}
	}
	return floatpoly.WithoutLeadingZeros(coef), nil
}

func nearestToConstant(c *tree.Constant) (float64, error) {
	switch b := c.Ball; {
	case !c.Defined:
		return 0, errors.New(c.Doubt())
	case c.Exact.IsRational():
		return nearest(c.Exact.Ratio)
	case b.Known():
		// Rounding is monotone, so the two ends of the ball decide.
		centre, radius := new(big.Rat).Add(new(big.Rat).SetFloat64(b.Hi), new(big.Rat).SetFloat64(b.Lo)), new(big.Rat).SetFloat64(b.Radius)
		lo, errLo := nearest(new(big.Rat).Sub(centre, radius))
		hi, errHi := nearest(new(big.Rat).Add(centre, radius))
		if lo == hi && errLo == nil && errHi == nil {
			return lo, nil
		}
	}
	return 0, errors.New("is not known well enough to be rounded to a float64: write it as a decimal")
}

type irrationalExpander struct{ steps int }

// expand returns at least one coefficient, constant term first.
func (e *irrationalExpander) expand(n *tree.Node) (p []*tree.Node, err error) {
	switch e.steps--; {
	case e.steps < 0:
		return nil, errExpansionTooLarge
	case n.Constant != nil:
		return []*tree.Node{n}, nil
	case n.Op == tree.OpX:
		return []*tree.Node{tree.Int(0), tree.Int(1)}, nil
	case n.Op == tree.OpAdd, n.Op == tree.OpSub, n.Op == tree.OpMul, n.Op == tree.OpNeg:
	case n.Op == tree.OpDiv && n.B.Constant != nil, n.Op == tree.OpPown && !n.PowerTooHigh() && n.Power() > 0:
	default:
		return nil, fmt.Errorf("%s is not a polynomial", tree.Brief(n))
	}
	if p, err = e.expand(n.A); err != nil {
		return nil, err
	}
	switch n.Op {
	case tree.OpNeg:
		return e.product(p, []*tree.Node{tree.Int(-1)})
	case tree.OpDiv:
		return e.product(p, []*tree.Node{tree.Int(1).Div(n.B)})
	case tree.OpPown:
		power := p
		for k := 1; k < n.Power() && err == nil; k++ {
			power, err = e.product(power, p)
		}
		return power, err
	default:
	}
	q, err := e.expand(n.B)
	if err != nil {
		return nil, err
	}
	if n.Op == tree.OpMul {
		return e.product(p, q)
	}
	p = slices.Concat(p, zeros(max(len(q)-len(p), 0)))
	for k, c := range q {
		p[k] = tree.Apply(n.Op, p[k], c)
	}
	return p, nil
}

func (e *irrationalExpander) product(p, q []*tree.Node) ([]*tree.Node, error) {
	if e.steps -= len(p) * len(q); e.steps < 0 || len(p)+len(q)-2 > poly.MaxDegree {
		return nil, errExpansionTooLarge
	}
	result := zeros(len(p) + len(q) - 1)
	for i, a := range p {
		for j, b := range q {
			result[i+j] = result[i+j].Add(a.Mul(b))
		}
	}
	return result, nil
}

func zeros(n int) []*tree.Node { return slices.Repeat([]*tree.Node{tree.Int(0)}, n) }
