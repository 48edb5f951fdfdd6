package solver_test

import (
	"math"
	"testing"

	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver"
)

// hyperbola is 1/x − 2: it changes sign at its pole as well as at its root.
type hyperbola struct{}

func (h hyperbola) Over(x interval.Interval, t float64) solver.Local {
	at := h.At(t)
	return solver.Local{
		Range: x.Recip().Sub(interval.Point(2)), Continuous: !x.Contains(0),
		Value: at.Value, Slope: interval.Entire(), Deriv: x.Sqr().Recip().Neg(), D1: at.D1, D2: math.NaN(),
	}
}

func (hyperbola) At(t float64) solver.Sample {
	return solver.Sample{Value: interval.Point(t).Recip().Sub(interval.Point(2)), D1: -1 / (t * t)}
}

func TestPoleIsNeverARoot(t *testing.T) {
	for _, end := range []float64{3, math.Inf(1)} {
		result, err := solver.Solve(solver.Batch(hyperbola{}), -end, end, paper)
		if err != nil || !result.Complete || len(result.Roots) == 0 {
			t.Fatal(result, err)
		}
		for i, e := range result.Roots {
			last := i == len(result.Roots)-1
			if last != (e.Status != solver.Possible) || last != (e.Lo <= 0.5 && 0.5 <= e.Hi) || e.Hi-e.Lo > 2*paper.TolX {
				t.Errorf("on ±%v: %+v", end, e)
			}
		}
	}
}

// jump is x − 1e-9 below 0 and x + 1e-9 from there on: it crosses zero with no root.
// Its bounds are poor, so that it is kept as a cluster with signs at both ends.
type jump struct{}

func (j jump) Over(x interval.Interval, t float64) solver.Local {
	slope := interval.Interval{Lo: -2, Hi: 2}
	return solver.Local{
		Range: interval.Entire(), Continuous: x.Hi < 0 || x.Lo >= 0,
		Value: j.At(t).Value, Slope: slope, Deriv: slope, D1: 1,
	}
}

func (jump) At(t float64) solver.Sample {
	step := 1e-9
	if t < 0 {
		step = -step
	}
	return solver.Sample{Value: interval.Point(t).Add(interval.Point(step)), D1: 1}
}

func TestJumpIsNeverARoot(t *testing.T) {
	result, err := solver.Solve(solver.Batch(jump{}), -1, 1, solver.Settings{TolX: 1e-6, TolW: 0.01, TolC: 1e-3})
	if err != nil || len(result.Roots) != 1 {
		t.Fatal(result, err)
	}
	if e := result.Roots[0]; e.SignLo != solver.Negative || e.SignHi != solver.Positive || e.Status != solver.Possible {
		t.Errorf("%+v", e)
	}
}

// mute answers NaN to everything.
type mute struct{}

func (mute) OverPieces(b *solver.Pieces) {
	for i := range b.N {
		for _, v := range []*[8]float64{&b.Range.Lo, &b.Range.Hi, &b.Value.Lo, &b.Value.Hi, &b.Deriv.Lo, &b.Deriv.Hi,
			&b.Left.Lo, &b.Left.Hi, &b.Right.Lo, &b.Right.Hi, &b.D1, &b.D2, &b.D3} {
			v[i] = math.NaN()
		}
	}
}

func (mute) AtPoints(b *solver.Points) {
	for i := range b.N {
		b.Value.Lo[i], b.Value.Hi[i], b.D1[i] = math.NaN(), math.NaN(), math.NaN()
	}
}

func TestNaNKeepsEverythingAndProvesNothing(t *testing.T) {
	for _, end := range []float64{1, math.Inf(1)} {
		result, err := solver.Solve(mute{}, -end, end, solver.Settings{})
		if err != nil || !result.Complete || len(result.Roots) != 1 || result.Roots[0] != (solver.Enclosure{Lo: -end, Hi: end}) {
			t.Errorf("%+v, %v", result, err)
		}
	}
}
