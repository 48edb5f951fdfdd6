package solver_test

import (
	"math"
	"testing"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver"
)

// careless is x² − 2, but some of what it knows is spoilt.
type careless struct {
	local  func(*solver.Local)
	sample func(*solver.Sample)
	pieces func(b *solver.Pieces, before solver.Pieces)
	points func(b *solver.Points, before solver.Points)
}

func squareLessTwo(x interval.Interval) interval.Interval { return x.Sqr().Sub(interval.Point(2)) }

func (f careless) Over(x interval.Interval, t float64) solver.Local {
	at := interval.Point(t)
	local := solver.Local{Range: squareLessTwo(x), Continuous: true, Value: squareLessTwo(at), Slope: x.Add(at), Deriv: x.Add(x), D1: 2 * t, D2: 2}
	if f.local != nil {
		f.local(&local)
	}
	return local
}

func (f careless) At(t float64) solver.Sample {
	sample := solver.Sample{Value: squareLessTwo(interval.Point(t)), D1: 2 * t}
	if f.sample != nil {
		f.sample(&sample)
	}
	return sample
}

func (f careless) OverPieces(b *solver.Pieces) {
	before := *b
	solver.Batch(f).OverPieces(b)
	if f.pieces != nil {
		f.pieces(b, before)
	}
}

func (f careless) AtPoints(b *solver.Points) {
	before := *b
	solver.Batch(f).AtPoints(b)
	if f.points != nil {
		f.points(b, before)
	}
}

type boundedBy struct {
	careless
	bound float64
}

func (f boundedBy) RootBound() float64 { return f.bound }

func emptyLanes() (b asm.Bounds) {
	for i := range asm.Lanes {
		b.Lo[i], b.Hi[i] = math.Inf(1), math.Inf(-1)
	}
	return b
}

func TestWhatAFunctionLeavesOutLosesNoRoot(t *testing.T) {
	var unset interval.Interval
	nan := interval.Interval{Lo: math.NaN(), Hi: math.NaN()}
	noSample := func(s *solver.Sample) { *s = solver.Sample{} }
	for name, f := range map[string]solver.Function{
		"a NaN root bound":           boundedBy{bound: math.NaN()},
		"a sample with only a slope": solver.Batch(careless{sample: func(s *solver.Sample) { s.Value = unset }}),
		"no sample and no range": solver.Batch(careless{sample: noSample, local: func(l *solver.Local) {
			if l.Range == l.Value {
				l.Range = unset
			}
		}}),
		"a negative root bound": boundedBy{bound: -1},
		"no root bound":         boundedBy{},
		"no slope":              careless{local: func(l *solver.Local) { l.Slope = unset }},
		"no derivative":         careless{local: func(l *solver.Local) { l.Deriv = unset }},
		"neither":               careless{local: func(l *solver.Local) { l.Slope, l.Deriv = unset, unset }},
		"no range":              careless{local: func(l *solver.Local) { l.Range = unset }},
		"no value":              careless{local: func(l *solver.Local) { l.Value = unset }},
		"no sample":             careless{sample: noSample},
		"no value or sample":    careless{local: func(l *solver.Local) { l.Value = unset }, sample: noSample},
		"a NaN range":           careless{local: func(l *solver.Local) { l.Range = nan }},
		"half a NaN range":      careless{local: func(l *solver.Local) { l.Range.Hi = math.NaN() }},
		"NaN slopes":            careless{local: func(l *solver.Local) { l.Slope, l.Deriv = nan, nan }},
		"unfilled slopes":       careless{pieces: func(b *solver.Pieces, old solver.Pieces) { b.Left, b.Right = old.Left, old.Right }},
		"unfilled values":       careless{pieces: func(b *solver.Pieces, old solver.Pieces) { b.Value = old.Value }},
		"unfilled points":       careless{points: func(b *solver.Points, old solver.Points) { b.Value = old.Value }},
		"empty slopes":          careless{pieces: func(b *solver.Pieces, _ solver.Pieces) { b.Left, b.Right = emptyLanes(), emptyLanes() }},
		"empty derivatives":     careless{pieces: func(b *solver.Pieces, _ solver.Pieces) { b.Deriv = emptyLanes() }},
		"empty values":          careless{pieces: func(b *solver.Pieces, _ solver.Pieces) { b.Value = emptyLanes() }},
	} {
		for _, hi := range []float64{2, 30, 1e6} {
			result, err := solver.Solve(f, -hi/1.25, hi, solver.Settings{TolX: 1e-9, TolC: 1e-3, Budget: 20_000})
			held := 0
			for _, e := range result.Roots {
				holds := 0
				for _, root := range []float64{-math.Sqrt2, math.Sqrt2} {
					// The root lies between that float and the next one toward 0.
					if inner := math.Nextafter(root, 0); e.Lo <= min(root, inner) && max(root, inner) <= e.Hi {
						holds++
					}
				}
				if held += holds; holds == 0 && e.Status != solver.Possible {
					t.Errorf("%s: %+v is false", name, e)
				}
			}
			if err != nil || held != 2 {
				t.Errorf("%s, up to %v: %+v, %v", name, hi, result, err)
			}
		}
	}
}
