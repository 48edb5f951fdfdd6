package bound

import (
	"math"

	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/expr/internal/series"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// Evaluator bounds a program. It starts with second-order bounds in float64,
// and where those decide nothing it turns to costlier methods: double-double and a
// high order against cancellation, spreads against poles, overflow and
// underflow, and series for the tails and around singular points. Those are paid
// from an allowance, and stop when it is gone.
type Evaluator struct {
	Program
	point, centre, over *rangeTable
	preciseValue        *ballTable
	high                *highOrder // made when first needed
	limits              *series.Limits

	Allowance           int64
	valueCost, highCost int64
	HiddenSigns         int     // that signAt may yet reveal
	PreciseReach        float64 // beyond which values stay in float64
	Resolution          float64 // the width below which the search splits no piece
}

// highOrder is the tables of order maxOrder.
type highOrder struct {
	precise      *ballTable
	centre, over *rangeTable
}

// NewEvaluator returns an evaluator with an endless allowance.
func NewEvaluator(p Program) *Evaluator {
	return &Evaluator{
		Program: p,
		point:   newRangeTable(p, 1), centre: newRangeTable(p, 2), over: newRangeTable(p, 2),
		preciseValue: newBallTable(p, 0), limits: series.NewLimits(p.Node()),
		Allowance: math.MaxInt64, valueCost: p.Cost(0), highCost: 2 * p.Cost(maxOrder),
		HiddenSigns: math.MaxInt, PreciseReach: math.Inf(1),
	}
}

// spreadCost is that of one instruction, in the units of Program.Cost.
const spreadCost = 2500

// afford takes cost from the allowance, if it is there.
func (e *Evaluator) afford(cost int64) bool {
	if cost > e.Allowance {
		return false
	}
	e.Allowance -= cost
	return true
}

// isNoisy reports whether a value has so few good bits that rounding could
// decide what the search does.
func isNoisy(value interval.Interval) bool {
	return value.Lo < value.Hi && !(256*(value.Hi-value.Lo) < math.Abs(value.Lo+value.Hi))
}

// At implements solver.Scalar.
func (e *Evaluator) At(t float64) solver.Sample {
	e.point.run(interval.Point(t), nil)
	value, defined := e.sharpen(t, e.point.coefficient(0), e.point.continuous())
	if !defined {
		return solver.Sample{Value: interval.Entire(), D1: math.NaN()}
	}
	return solver.Sample{Value: value, Sign: e.signAt(e.point, value), D1: estimate(e.point.coefficient(1))}
}

// sharpen computes f(t) again in double-double and by series, if its value is noisy or it is
// not yet proved defined. At and Over must agree on this: where only one of
// them saw a sign, the search would creep along float by float.
func (e *Evaluator) sharpen(t float64, value interval.Interval, defined bool) (interval.Interval, bool) {
	if (!defined || isNoisy(value)) && math.Abs(t) <= e.PreciseReach && e.afford(e.valueCost) {
		defined = e.preciseValue.run(t) || defined
		value = value.Intersect(tree.Bounds(e.preciseValue.series[e.root][0]))
	}
	if defined && isNoisy(value) {
		value = value.Intersect(e.nearLimit(interval.Point(t)).Values)
	}
	return value, defined
}

// Over implements solver.Scalar.
func (e *Evaluator) Over(x interval.Interval, t float64) solver.Local {
	centre, over := e.centre, e.over
	centre.run(interval.Point(t), nil)
	over.run(x, centre)
	rootFree := !over.coefficient(0).Contains(0)
	if !rootFree && !over.continuous() {
		rootFree = e.spreadAvoidsZero(over)
	}
	if !rootFree {
		rootFree = e.seriesAvoidsZero(x)
	}
	if !rootFree && x.IsBounded() && e.suspectsCancellation(x, t) && e.afford(e.highCost) {
		centre, over = e.runHighOrder(x, t)
		rootFree = !over.coefficient(0).Contains(0)
	}
	if !rootFree && e.over.continuous() {
		rootFree = e.spreadAvoidsZero(over)
	}
	local := solver.Local{Range: over.coefficient(0), RootFree: rootFree, Continuous: over.continuous()}
	if local.Continuous {
		local.Value = e.centre.coefficient(0)
		local.Slope, local.Deriv = over.slope, over.coefficient(1)
		local.D1, local.D2 = estimate(centre.coefficient(1)), 2*estimate(centre.coefficient(2))
		if !rootFree {
			local.Value, _ = e.sharpen(t, local.Value, true)
			local.Sign = e.signAt(e.centre, local.Value)
		}
	}
	return local
}

func estimate(x interval.Interval) float64 {
	if !x.IsBounded() {
		return math.NaN()
	}
	return x.Mid()
}

// suspectsCancellation guesses whether the second-order bounds failed through
// their own fault, and not because a root or a pole is near.
func (e *Evaluator) suspectsCancellation(x interval.Interval, t float64) bool {
	if !e.over.continuous() {
		for i, in := range e.code {
			if e.over.regularity[i] == tree.Doubtful && min(e.over.regularity[in.a], e.over.regularity[in.b]) != tree.Doubtful {
				if in.op == tree.OpDiv {
					in.a = in.b
				}
				if e.code[in.a].uses > 1 {
					return true
				}
			}
		}
		return false
	}
	if !e.over.coefficient(1).Contains(0) {
		return false // monotone: values at points will do from here on
	}
	if isNoisy(e.centre.coefficient(0)) {
		return true
	}
	// The parabola at t has no root nearby, or no turning point.
	reach := max(t-x.Lo, x.Hi-t)
	c0, c1, c2 := e.centre.coefficient(0).Mag(), e.centre.coefficient(1).Mag(), e.centre.coefficient(2).Mag()
	return e.code[e.root].uses > 1 && (c0 > 2*(c1+c2*reach)*reach || c1 > 4*c2*reach)
}

// runHighOrder bounds the program again, about a series computed in double-double.
func (e *Evaluator) runHighOrder(x interval.Interval, t float64) (centre, over *rangeTable) {
	if e.high == nil {
		e.high = &highOrder{newBallTable(e.Program, maxOrder), newRangeTable(e.Program, maxOrder), newRangeTable(e.Program, maxOrder)}
	}
	e.high.precise.run(t)
	for i, terms := range e.high.precise.series {
		for k, term := range terms {
			enclosure := tree.Bounds(term)
			// Intervals do better on exact zeros and at the ends of the exponent range.
			if plain := e.centre.series[i]; k < len(plain) {
				enclosure = enclosure.Intersect(plain[k])
			}
			e.high.centre.series[i][k] = enclosure
		}
	}
	e.high.over.run(x, e.high.centre)
	return e.high.centre, e.high.over
}

// spread returns the spread of the function over the interval of ranges, if
// some part of it is unbounded or about to underflow and the allowance permits.
func (e *Evaluator) spread(ranges *rangeTable) (_ spread, ok bool) {
	for _, terms := range ranges.series {
		if size := terms[0].Mag(); size > math.MaxFloat64 || size > 0 && size < nearUnderflow {
			if !e.afford(spreadCost * int64(len(e.code))) {
				break
			}
			all := spreads{ranges, map[int]spread{}}
			return all.of(e.root), true
		}
	}
	return spread{}, false
}

func (e *Evaluator) spreadAvoidsZero(ranges *rangeTable) bool {
	s, ok := e.spread(ranges)
	return ok && !s.zero
}

// signAt returns the sign that overflow, underflow or cancellation hides in value, the
// function's value at the point of the table.
func (e *Evaluator) signAt(point *rangeTable, value interval.Interval) solver.Sign {
	if !value.Contains(0) || value.Lo == value.Hi || e.HiddenSigns == 0 {
		return solver.Unknown
	}
	if sign := e.nearLimit(point.series[0][0]).Sign; sign != 0 {
		e.HiddenSigns--
		return solver.Sign(sign)
	}
	s, ok := e.spread(point)
	if !ok || s.zero {
		return solver.Unknown
	}
	e.HiddenSigns--
	switch {
	case s.neg.IsEmpty():
		return solver.Positive
	case s.pos.IsEmpty():
		return solver.Negative
	}
	return solver.Unknown
}
