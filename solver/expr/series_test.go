package expr

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver/expr/internal/series"
	"github.com/rootsweep/rootsweep/solver/expr/internal/symbolic"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// randomLimit returns a random function in which terms cancel, or that has a
// singular point, with that point.
func randomLimit(r *rand.Rand) (f Expr, point *tree.Node) {
	point = []*tree.Node{tree.Int(0), tree.Int(0), tree.Int(1), tree.Rat(big.NewRat(-37, 10)), tree.Pi(), tree.E()}[r.IntN(6)]
	g, h := randomExpr(r, 1+r.IntN(3)), randomExpr(r, r.IntN(3))
	at := func(x Expr) Expr { return Expr{g.top.Substitute(x.top, map[*tree.Node]*tree.Node{})} }
	offset := X().Sub(Expr{point})
	switch r.IntN(5) {
	case 0:
		return at(X().Add(Const(float64(1 + r.IntN(40))))).Sub(g), point
	case 1:
		return g.Sub(at(Expr{point})).Div(offset.Pown(1 + r.IntN(3))), point
	case 2:
		return at(Const(1).Div(offset)).Mul(h), point
	case 3:
		return at(Log(Abs(offset))).Add(h), point
	}
	return at(offset).Div(h), point
}

// The values of a series are compared where y is small too: only there is a wrong remainder large enough to show.
func TestSeriesAreTrueOfRandomFunctions(t *testing.T) {
	r, sharp := rand.New(rand.NewPCG(17, 18)), 0
	for range bigref.Rounds(300) {
		f, point := randomLimit(r)
		if _, err := f.Scalar(); err != nil {
			continue
		}
		limits := series.NewLimits(f.top)
		limits.AddIfSingular(point)
		for range 4 {
			y := math.Ldexp(1+r.Float64(), 4+r.IntN([]int{2, 2, 8, 45}[r.IntN(4)])) * float64(2*r.IntN(2)-1)
			x, limit := y, y*math.MaxFloat64
			if r.IntN(2) == 0 {
				limit = point.Constant.Value.Mid()
				x = limit + 1/y
			}
			want, trusted := referenceAt(f, x)
			if !trusted || want == nil {
				continue
			}
			for _, piece := range []interval.Interval{interval.Point(x), interval.Point(x).Hull(interval.Point(limit))} {
				got := limits.Bound(piece, 100_000_000)
				if !holds(got.Values, want, want) || got.RootFree && want.Sign() == 0 || got.Sign != 0 && got.Sign != want.Sign() {
					t.Fatalf("%v is %.20g at %v, but on %v the series says %+v", f, want, x, piece, got)
				}
				if got.Values.Wid() < 1e-6*got.Values.Mag() {
					sharp++
				}
			}
		}
	}
	if sharp < bigref.Rounds(300)/2 {
		t.Errorf("only %d bounds were sharp enough to test anything", sharp)
	}
}

// What the normal form calls a number is that number: its enclosure comes from the form's own terms.
func TestNormalFormsAreTrueOfRandomConstants(t *testing.T) {
	r, exact := rand.New(rand.NewPCG(19, 20)), 0
	for range bigref.Rounds(2000) {
		f, x := randomExpr(r, 1+r.IntN(4)), float64(r.IntN(17)-8)/2
		want, trusted := referenceAt(f, x)
		if _, err := f.Scalar(); err != nil || !trusted {
			continue
		}
		got, _ := symbolic.NewField().At(f.top, tree.Float(x))
		if got.IsExact() {
			exact++
		}
		if want == nil && got.IsExact() || want != nil && (!holds(got.Value(), want, want) || got.Sign() != 0 && got.Sign() != want.Sign()) {
			t.Fatalf("%v at %v is %.20g, but its normal form is %s in %v", f, x, want, got.Key(), got.Value())
		}
	}
	if exact < bigref.Rounds(2000)/2 {
		t.Errorf("only %d values were exact", exact)
	}
}
