package asm

import (
	"math"
	"testing"
)

// Package newton tests the step's rounding. Here each side and each sign of f must be handed to it rightly.
func TestNewtonCutsBothSidesForEitherSign(t *testing.T) {
	// f(0) = ±4. Going outward, |f| falls by 1 to 2 a unit below 0, and by at most 4 above.
	b := &Pieces{
		N: 2, X: Bounds{Vec{-8, -8}, Vec{8, 8}}, Value: Bounds{Vec{4, -4}, Vec{4, -4}},
		Left: Bounds{Vec{1, -2}, Vec{2, -1}}, Right: Bounds{Vec{-4, -1}, Vec{1, 4}},
	}
	var n Newton
	n.Step(b)
	const sides = (Remains|Crossed)<<BelowBits | Remains<<AboveBits
	for lane, want := range []Facts{sides | Positive, sides} {
		if n.Facts[lane] != want {
			t.Errorf("lane %d has the facts %b, not %b", lane, n.Facts[lane], want)
		}
		for side, want := range [][2]float64{{-4, -2}, {1, 8}} {
			x := n.Sides[side].X.at(lane)
			if !(x.Lo <= want[0] && want[1] <= x.Hi && math.Abs(x.Hi-x.Lo-(want[1]-want[0])) < 1e-12) {
				t.Errorf("side %d of lane %d is %v, not just around %v", side, lane, x, want)
			}
		}
	}
}
