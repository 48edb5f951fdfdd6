package expr

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/expr/internal/bound"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

func randomExpr(r *rand.Rand, depth int) Expr {
	if depth == 0 || r.IntN(8) == 0 {
		return []Expr{X(), X(), X(), X(), Const(float64(r.IntN(5))), Rat(big.NewRat(r.Int64N(41)-20, 10)), Pi()}[r.IntN(7)]
	}
	f := randomExpr(r, depth-1)
	switch r.IntN(10) {
	case 8:
		return f.call([]tree.Op{tree.OpSign, tree.OpExpm1, tree.OpLog1p, tree.OpAsinh, tree.OpErf, tree.OpErfc}[r.IntN(6)])
	case 9:
		if r.IntN(2) == 0 {
			return Expr{tree.Root(f.top, 3+2*r.IntN(2))}
		}
		return Expr{tree.Max(f.top, randomExpr(r, depth-1).top)}
	case 0, 1, 2:
		return []func(Expr) Expr{Sqrt, Abs, Exp, Log, Sin, Cos, Tan, Atan, Expr.Neg}[r.IntN(9)](f)
	case 3:
		power := Const(float64(r.IntN(9) - 3))
		if r.IntN(4) == 0 { // whole, but not provably so
			power = power.Add(Const(2)).Mul(Sqrt(Const(2)).Mul(Sqrt(Const(0.5))))
		}
		return f.Pow(power)
	}
	return []func(Expr) Expr{f.Add, f.Add, f.Sub, f.Sub, f.Mul, f.Mul, f.Div, f.Div, f.Pow}[r.IntN(9)](randomExpr(r, depth-1))
}

// reference evaluates in math/big.
type reference struct {
	x *big.Float
	// untrusted is set by a cancellation or a size that its precision may not survive.
	untrusted bool
}

// value returns n at x, or nil where it is undefined.
func (r *reference) value(n *tree.Node) *big.Float {
	switch e := n.Exact(); {
	case n.Op == tree.OpX:
		return r.x
	case e.IsRational():
		return bigref.New(0).SetRat(e.Ratio)
	case e.Known():
		return bigref.New(0).Mul(bigref.New(0).SetRat(e.Ratio), bigref.Pi())
	}
	a, b := r.value(n.A), bigref.New(0)
	if n.B != nil {
		b = r.value(n.B)
	}
	if a == nil || b == nil || r.untrusted {
		return nil
	}
	v := r.apply(n, a, b)
	if v != nil && (n.Op == tree.OpAdd || n.Op == tree.OpSub || n.Op == tree.OpLog || n.Op >= tree.OpSin && n.Op <= tree.OpAtan) {
		scale := min(a.MantExp(nil), 0)
		if n.B != nil {
			scale = a.MantExp(nil)
		}
		exactZero := n.A.Op == tree.OpX && (n.B == nil || n.B.Op <= tree.OpLiteral) // of operands that were not rounded
		r.untrusted = r.untrusted || v.Sign() == 0 && !exactZero || v.MantExp(nil) < scale-100 || n.Op == tree.OpTan && v.MantExp(nil) > 100
	}
	return v
}

func (r *reference) apply(n *tree.Node, a, b *big.Float) *big.Float {
	v := bigref.New(0)
	switch n.Op {
	case tree.OpAdd:
		return v.Add(a, b)
	case tree.OpSub:
		return v.Sub(a, b)
	case tree.OpMul:
		return v.Mul(a, b)
	case tree.OpNeg:
		return v.Neg(a)
	case tree.OpAbs:
		return v.Abs(a)
	case tree.OpAtan:
		return bigref.Atan(a)
	case tree.OpAsinh:
		return bigref.Asinh(a)
	case tree.OpRoot:
		return bigref.OddRoot(a, n.Power())
	case tree.OpSign:
		return v.SetInt64(int64(a.Sign()))
	case tree.OpMax:
		return slices.MaxFunc([]*big.Float{a, b}, (*big.Float).Cmp)
	case tree.OpLog1p:
		// So near the edge, an operand that was rounded may be on its other side.
		if v.Add(a, bigref.New(1)); v.Sign() == 0 && n.A.Op > tree.OpLiteral || v.MantExp(nil) < -100 {
			r.untrusted = true
		} else if v.Sign() > 0 {
			return bigref.Log1p(a)
		}
		return nil
	case tree.OpExpm1, tree.OpErf, tree.OpErfc:
		if r.untrusted = a.MantExp(nil) > 12; r.untrusted {
			return nil
		}
		return map[tree.Op]func(*big.Float) *big.Float{tree.OpExpm1: bigref.Expm1, tree.OpErf: bigref.Erf, tree.OpErfc: bigref.Erfc}[n.Op](a)
	}
	switch size := a.MantExp(nil); {
	case n.Op == tree.OpDiv && b.Sign() != 0:
		return v.Quo(a, b)
	case n.Op == tree.OpPown && (a.Sign() != 0 || n.Power() >= 0):
		r.untrusted = math.Abs(float64(size*n.Power())) > 1e8
		return bigref.Pown(a, n.Power())
	case n.Op == tree.OpPow && a.Sign() <= 0 && n.B.Constant != nil && isNearlyWhole(b):
		return r.apply(&tree.Node{Op: tree.OpPown, B: tree.Int(nearestWhole(b))}, a, b)
	case n.Op == tree.OpPow && a.Sign() == 0 && b.Sign() > 0:
		return v
	case n.Op == tree.OpPow && a.Sign() > 0:
		log := bigref.Log(a)
		r.untrusted = log.Sign() == 0 || log.MantExp(nil) < -100
		return r.apply(&tree.Node{Op: tree.OpExp}, v.Mul(b, log), b)
	case n.Op == tree.OpSqrt && a.Sign() >= 0:
		return v.Sqrt(a)
	case n.Op == tree.OpLog && a.Sign() > 0:
		return bigref.Log(a)
	case n.Op == tree.OpExp && size > 20, n.Op >= tree.OpSin && size > 100:
		r.untrusted = true
	case n.Op == tree.OpExp:
		return bigref.Exp(a)
	case n.Op >= tree.OpSin:
		sin, cos := bigref.SinCos(a)
		return map[tree.Op]*big.Float{tree.OpSin: sin, tree.OpCos: cos, tree.OpTan: v.Quo(sin, cos)}[n.Op]
	}
	return nil
}

func nearestWhole(x *big.Float) int64 {
	near, _ := x.Float64()
	return int64(math.Round(min(max(near, -1000), 1000)))
}

// isNearlyWhole reports whether x is a small whole number but for the reference's own error.
func isNearlyWhole(x *big.Float) bool {
	miss := bigref.New(0).Sub(x, bigref.New(float64(nearestWhole(x))))
	return miss.Abs(miss).Cmp(bigref.New(0x1p-400)) < 0
}

func referenceAt(f Expr, x float64) (value *big.Float, trusted bool) {
	r := reference{x: bigref.New(x)}
	return r.value(f.root()), !r.untrusted
}

// holds allows the reference its own error, relative to v and to scale.
func holds(x interval.Interval, v, scale *big.Float) bool {
	slack := bigref.New(0).Abs(v)
	slack.Add(slack, new(big.Float).Abs(scale)).SetMantExp(slack, -130)
	return bigref.New(x.Lo).Cmp(bigref.New(0).Add(v, slack)) <= 0 && bigref.New(x.Hi).Cmp(bigref.New(0).Sub(v, slack)) >= 0
}

func randomPiece(r *rand.Rand) (x interval.Interval, t, y float64) {
	t = []float64{6*r.Float64() - 3, float64(r.IntN(9)-4) / 2, math.Ldexp(r.Float64()-0.5, r.IntN(16)), math.Ldexp(r.Float64()-0.5, r.IntN(1400)-700)}[r.IntN(4)]
	y = t + math.Ldexp(r.Float64()-0.5, 3-r.IntN(12))*[]float64{1, t}[r.IntN(2)]
	x = interval.Point(t).Hull(interval.Point(y))
	return x.Hull(interval.Point([]float64{t, t, 2*t - y, 2*y - t, 0, t * math.MaxFloat64}[r.IntN(6)])), t, y
}

func TestBoundsAreTrueOfRandomFunctions(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(11, 12)), 0
	for range bigref.Rounds(5000) {
		f := randomExpr(r, 1+r.IntN(4))
		p, err := bound.Compile(f.root())
		x, centre, y := randomPiece(r)
		if err != nil || y == centre {
			continue
		}
		atCentre, trusted := referenceAt(f, centre)
		atY, trustedY := referenceAt(f, y)
		if !trusted || !trustedY {
			continue
		}
		checked++
		function := bound.NewEvaluator(p)
		local, sample := function.Over(x, centre), function.At(centre)
		require := func(claim string, ok bool) {
			t.Helper()
			if !ok {
				t.Fatalf("%s is false for %v on %v with f(%v) = %.20g and f(%v) = %.20g:\n%+v\n%+v", claim, f, x, centre, atCentre, y, atY, local, sample)
			}
		}
		for _, v := range []*big.Float{atCentre, atY} {
			require("Range", v == nil || holds(local.Range, v, v))
			require("RootFree", v == nil || !local.RootFree || v.Sign() != 0)
			require("Continuous", v != nil || !local.Continuous)
		}
		require("At", sample.Value.IsEntire() && sample.Sign == 0 || atCentre != nil && holds(sample.Value, atCentre, atCentre))
		require("the sign of At", sample.Sign == 0 || int(sample.Sign) == atCentre.Sign())
		if !local.Continuous {
			continue
		}
		step := bigref.New(0).Sub(bigref.New(y), bigref.New(centre))
		slope, scale := bigref.New(0).Sub(atY, atCentre), bigref.New(0).Quo(atY, step)
		slope.Quo(slope, step)
		require("Value", holds(local.Value, atCentre, atCentre))
		require("Sign", local.Sign == 0 || int(local.Sign) == atCentre.Sign())
		require("Slope", holds(local.Slope, slope, scale))
		require("Deriv", holds(local.Deriv, slope, scale))
		require("RootFree", !local.RootFree || atY.Sign() == atCentre.Sign())

		// The derivative at the far end, which no slope from the centre reaches.
		near := reference{x: bigref.New(0).Sub(bigref.New(y), step.SetMantExp(step, -40))}
		if atNear := near.value(f.root()); !near.untrusted {
			require("Deriv at y", atNear != nil && holds(local.Deriv, slope.Quo(slope.Sub(atY, atNear), step), scale.Quo(atY, step)))
		}
	}
	if checked < bigref.Rounds(5000)/2 {
		t.Errorf("only %d pieces were checked", checked)
	}
}

// Each g(x) - g(c) has a root at c, and perhaps others.
func TestPlantedRootsAreKeptAndSignsAreTrue(t *testing.T) {
	r, planted := rand.New(rand.NewPCG(13, 14)), 0
	for range bigref.Rounds(400) {
		g, c := randomExpr(r, 1+r.IntN(4)), Rat(big.NewRat(r.Int64N(61)-30, 10))
		level := g.root().Substitute(c.top, map[*tree.Node]*tree.Node{})
		if level.Constant == nil || !level.Constant.Defined {
			continue
		}
		planted++
		f, reach := g.Sub(Expr{level}), []float64{3, 4, 1000, math.Inf(1)}[r.IntN(4)]
		result, err := f.Solve(Const(-reach), Const(reach), solver.Settings{Budget: 1500})
		if err != nil {
			t.Fatal(err)
		}
		found := false
		for i, e := range result.Roots {
			found = found || c.top.Constant.Value.Subset(interval.Interval{Lo: e.Lo, Hi: e.Hi})
			if i > 0 && e.Lo <= result.Roots[i-1].Hi {
				t.Fatalf("%v: enclosures %d and %d overlap", f, i-1, i)
			}
			for at, sign := range map[float64]solver.Sign{e.Lo: e.SignLo, e.Hi: e.SignHi} {
				if sign == solver.Unknown || i > 5 || math.IsInf(at, 0) {
					continue
				}
				if v, trusted := referenceAt(f, at); trusted && (v == nil || v.Sign() != int(sign)) {
					t.Fatalf("%v: the sign at %v is not %d", f, at, sign)
				}
			}
		}
		if !found {
			t.Fatalf("%v on ±%v lost its root at %v: %v", f, reach, c, result.Roots)
		}
	}
	if planted < bigref.Rounds(400)/2 {
		t.Errorf("only %d roots were planted", planted)
	}
}

func TestRandomFunctionsReadBackFromTheirText(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 16))
	for range bigref.Rounds(800) {
		f, x := randomExpr(r, 4), 3*r.Float64()
		if _, err := f.Scalar(); err != nil {
			continue
		}
		again, err := Parse(f.String())
		if err != nil {
			t.Fatalf("%v: %v", f, err)
		}
		want, trusted := referenceAt(f, x)
		if got, _ := referenceAt(again, x); trusted && ((got == nil) != (want == nil) || got != nil && got.Cmp(want) != 0 && got.Text('g', 20) != want.Text('g', 20)) {
			t.Fatalf("%v at %v is %g, but %g after reading it back", f, x, want, got)
		}
	}
}
