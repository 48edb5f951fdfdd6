package asm

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/round"
)

// nudge, added and rounded up, gives a strictly larger number.
const nudge = 0x1p-1022

// portableStep is the twin of the newtonStep kernel. Like it, it rounds up even
// where nothing depends on that, so that both choose the same points.
func (n *Newton) portableStep(b *Pieces, lane int) {
	t, lo, hi := b.T[lane], b.X.Lo[lane], b.X.Hi[lane]
	value := b.Value.pair(lane)
	width := round.SubUp(hi, lo)
	narrow := larger(round.FMAUp(math.Abs(t), 0x1p-51, nudge), n.Narrow)
	noise := round.MulUp(round.AddUp(value.up, value.neg), NoiseFactor)
	if !(noise <= math.MaxFloat64) {
		noise = 0
	}
	tolW := larger(noise, n.TolW)

	facts := Excluded.when(b.Range.pair(lane).beyond(0)) |
		Monotone.when(b.Deriv.pair(lane).beyond(0)) |
		Positive.when(value.neg < 0) |
		Negligible.when(!value.beyond(tolW)) |
		Unusual.when(!(narrow < width && width <= Vast))
	guess, multiple := n.predict(b, lane)

	// Work with the one of ±f that is positive at t. Below t, work with f(−x).
	left, right := b.Left.pair(lane), b.Right.pair(lane)
	if facts&Positive == 0 {
		value, left, right = value.negated(), left.negated(), right.negated()
	}
	above, aboveFacts := cut(t, hi, value, right, guess)
	below, belowFacts := cut(-t, -lo, value, left.negated(), -guess)
	n.Sides[1].X.Lo[lane], n.Sides[1].X.Hi[lane], n.Sides[1].T[lane] = above.near, above.far, above.t
	n.Sides[0].X.Hi[lane], n.Sides[0].X.Lo[lane], n.Sides[0].T[lane] = -below.near, -below.far, -below.t
	n.Facts[lane] = facts | Multiple.when(multiple) | belowFacts<<BelowBits | aboveFacts<<AboveBits
}

// side is a remainder above some point.
type side struct{ near, far, t float64 }

// cut takes the Newton step on [t, end], where f(t) > 0 lies in value and
// f(t+h) in value + slope·h. A new end lies strictly past the place where that
// bound meets zero, so the sign of f there is known without evaluating it.
func cut(t, end float64, value, slope pair, guess float64) (side, Facts) {
	// f stays positive for h < least value / fastest fall. The negated end is
	// rounded up twice and nudged, so the end lies below that; where this leaves
	// no room, or gives NaN, it is t itself, whose sign is known.
	fastest := slope.neg
	near := -smaller(round.AddUp(round.SubUp(round.DivUp(value.neg, fastest), t), nudge), -t)
	remains := !(fastest <= 0) && near < end

	// f is negative for h > greatest value / slowest fall, rounded up and nudged likewise.
	slowest := -slope.up
	far := round.AddUp(round.AddUp(round.DivUp(value.up, slowest), t), nudge)
	crossed := slowest > 0 && far < end
	if !crossed {
		far = end
	}

	predicted, onEdge := near < guess && guess < far, far < guess
	next := round.FMAUp(round.SubUp(far, near), 0.5, near)
	if predicted {
		next = guess
	} else if onEdge {
		next = far
	}
	return side{near, far, next},
		Remains.when(remains) | Crossed.when(crossed) | Predicted.when(predicted) | OnEdge.when(onEdge)
}

// predict takes the paper's modified Newton step. The point is NaN once
// predictions stop coming true or stop closing in. A poor one costs time, never a root.
func (n *Newton) predict(b *Pieces, lane int) (guess float64, multiple bool) {
	t, d1, d2 := b.T[lane], b.D1[lane], b.D2[lane]
	moved := round.SubUp(t, n.Near[lane])
	if math.IsNaN(d2) {
		d2 = round.DivUp(round.SubUp(d1, n.NearDeriv[lane]), moved)
	}
	n.Curvature[lane] = d2

	w, inverse := round.MulUp(round.AddUp(b.Value.Lo[lane], b.Value.Hi[lane]), 0.5), round.DivUp(1, d1)
	back := round.MulUp(w, inverse) // Newton's step s, negated
	bend := round.MulUp(back, round.MulUp(d2, inverse))
	if multiple = MultipleBend < math.Abs(bend); multiple {
		twist := round.MulUp(round.MulUp(round.MulUp(b.D3[lane], inverse), back), back)
		back = stepToMultiple(back, bend, twist)
	} else {
		// s falls short of a simple root by about s·bend/2, so s·(1+bend) crosses it.
		back = round.FMAUp(back, larger(bend, 0), back)
	}

	guess = round.SubUp(t, back)
	wrong := round.MulUp(n.Expected[lane], w) < 0
	slow := round.MulUp(math.Abs(moved), n.Trust[lane]) < math.Abs(back)
	if wrong || slow || !(math.Abs(guess) < math.MaxFloat64) {
		return math.NaN(), multiple
	}
	return guess, multiple
}

// stepToMultiple scales Newton's step so that it lands on a root of any
// multiplicity, given bend = f·f″/f'² and twist = f²·f‴/f'³. The result is
// Σu²/Σu³, where u runs over the reciprocal distances to all roots, and the
// nearest root rules both sums. If twist is unknown, it is taken as that of a
// lone root, which gives Schröder's step s/(1−bend).
func stepToMultiple(s, bend, twist float64) float64 {
	if math.IsNaN(twist) {
		twist = round.MulUp(round.FMAUp(bend, 2, -1), bend)
	}
	squares := larger(round.SubUp(1, bend), 0)
	cubes := round.FMAUp(twist, 0.5, round.FMAUp(bend, -1.5, 1))
	return round.DivUp(round.MulUp(squares, s), cubes)
}

func (b *Bounds) pair(lane int) pair { return pair{b.Hi[lane], -b.Lo[lane]} }

// beyond reports whether all of p is farther than margin from 0.
func (p pair) beyond(margin float64) bool { return p.neg < -margin || p.up < -margin }

func (f Facts) when(holds bool) Facts {
	if holds {
		return f
	}
	return 0
}
