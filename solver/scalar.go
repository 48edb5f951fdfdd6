package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/interval"
)

// Scalar is a real function f that is bounded one interval or point at a time.
type Scalar interface {
	// Over bounds f on x, which may be unbounded, about its finite point t.
	Over(x interval.Interval, t float64) Local
	// At bounds f at a finite point. Unless Over is as sharp there, clusters grow slowly.
	At(t float64) Sample
}

// Local is what is known of a function f on an interval x, about a point t.
//
// Range must be set: left at {0}, it says that f is 0. Any other field that is unset, and any that holds
// a NaN, proves nothing. So a Slope or Deriv of exactly {0} counts as no bound, and a Value of {0} only
// as far as At confirms it. Where f is constant, say so in Range.
type Local struct {
	// Range holds f over the points of x where it is defined, and is empty if there are none.
	Range interval.Interval
	// RootFree says that f has no root in x, though Range may hold 0: it has a pole there, say.
	RootFree bool
	// Continuous says that f is defined and continuous on all of x. The other
	// fields are read only then.
	Continuous bool

	Value interval.Interval // f(t)
	Slope interval.Interval // (f(y)−f(t))/(y−t) for y in x
	Deriv interval.Interval // all one-sided derivatives on x; at a corner, Unique then means only "exactly one root"
	Sign  Sign              // of f(t), if proved in spite of an overflow or underflow in Value

	D1, D2 float64 // estimates of f'(t) and f″(t), with no guarantee; NaN if unknown
}

// Sample is what is known of a function f at a point t.
// Where its Value is unset, the Range over that one point is used. But if another field is set, and that
// Range holds 0, then a Value of {0} is taken to mean that f(t) is exactly 0.
type Sample struct {
	Value interval.Interval // f(t); the whole line unless f is proved defined there
	Sign  Sign              // of f(t), if proved in spite of an overflow or underflow in Value
	D1    float64           // an estimate of f'(t), with no guarantee
}

// Batch returns f as a Function.
func Batch(f Scalar) Function { return batched{f} }

type batched struct{ Scalar }

func (f batched) OverPieces(b *Pieces) {
	for i := range b.N {
		local := f.Over(lane(&b.X, i), b.T[i])
		setLane(&b.Range, i, local.Range)
		if local.RootFree || local.Range.Lo > local.Range.Hi { // IsEmpty would hold of a NaN too
			b.Range.Lo[i], b.Range.Hi[i] = math.Inf(1), math.Inf(-1)
		}
		b.Broken[i] = !local.Continuous
		// A slope is a derivative somewhere between, so both bounds hold for it.
		slope := unlessUnset(local.Slope).Intersect(unlessUnset(local.Deriv))
		if local.Continuous && !local.RootFree && isZero(local.Value) {
			local.Value = f.sample(b.T[i]).Value
		}
		value, replaced := withSign(local.Value, local.Sign)
		if replaced {
			slope = interval.Entire()
		}
		setLane(&b.Value, i, value)
		setLane(&b.Left, i, slope)
		setLane(&b.Right, i, slope)
		setLane(&b.Deriv, i, local.Deriv)
		b.D1[i], b.D2[i], b.D3[i] = local.D1, local.D2, math.NaN()
	}
}

func (f batched) AtPoints(b *Points) {
	for i := range b.N {
		sample := f.sample(b.T[i])
		value, _ := withSign(sample.Value, sample.Sign)
		setLane(&b.Value, i, value)
		b.D1[i] = sample.D1
	}
}

// sample is At, but for a Value of {0}, which may just be unset. Over is then asked too. Any of its bounds
// may stand in, since each is a bound; the {0} stays only if something else was set, and none of them refutes it.
func (f batched) sample(t float64) Sample {
	sample := f.At(t)
	if !isZero(sample.Value) {
		return sample
	}
	bound := interval.Entire()
	if local := f.Over(interval.Point(t), t); local.Continuous {
		if bound = local.Range; isZero(bound) {
			bound = local.Value
		}
	}
	if sample == (Sample{}) || signOf(bound) != unknown {
		sample.Value = bound
	}
	return sample
}

func unlessUnset(x interval.Interval) interval.Interval {
	if isZero(x) {
		return interval.Entire()
	}
	return x
}

// withSign replaces a value that does not show its proved sign by a number that
// does. That is safe without slopes: only the Newton step proves anything from
// the size of a value.
func withSign(value interval.Interval, sign Sign) (_ interval.Interval, replaced bool) {
	if sign == Unknown || signOf(value) != unknown {
		return value, false
	}
	size := clamp(sizeOf(value), math.SmallestNonzeroFloat64, math.MaxFloat64)
	return interval.Point(float64(sign) * size), true
}

// setLane stores an empty x as the whole line, since it would pass for a sign.
func setLane(b *asm.Bounds, i int, x interval.Interval) {
	if x.IsEmpty() {
		x = interval.Entire()
	}
	b.Lo[i], b.Hi[i] = x.Lo, x.Hi
}
