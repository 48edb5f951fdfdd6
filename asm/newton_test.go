package asm

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/round"
)

// eachStep draws batches from few numbers, so that ties and exact quotients
// are common, with NaN, infinities and extreme scales among them.
func eachStep(check func(*Pieces, Newton)) {
	random := rand.New(rand.NewPCG(3, 4))
	number := func() float64 {
		switch random.IntN(10) {
		case 0:
			special := []float64{0, math.MaxFloat64, 0x1p-1074, 0x1p-1022, 1e300, 1e-300, 1e-17}
			return math.Copysign(special[random.IntN(len(special))], random.NormFloat64())
		case 1, 2, 3:
			return float64(random.IntN(17)-8) / 4
		}
		return random.NormFloat64()
	}
	between := func(b *Bounds, lane int, x float64) {
		b.Lo[lane], b.Hi[lane] = x-math.Abs(number()), x+math.Abs(number())
	}
	rounds := 4000
	if testing.Short() {
		rounds = 300
	}
	for range rounds {
		b, n := &Pieces{N: 1 + random.IntN(Lanes)}, Newton{TolW: math.Abs(number()) / 64, Narrow: math.Abs(number())}
		for lane := range b.N {
			b.T[lane], b.D1[lane], b.D2[lane], b.D3[lane] = number(), number(), number(), number()
			between(&b.X, lane, b.T[lane])
			b.Value.Lo[lane] = number()
			b.Value.Hi[lane] = b.Value.Lo[lane] + math.Abs(number()*float64(random.IntN(3))/256)
			for _, bounds := range []*Bounds{&b.Range, &b.Left, &b.Right, &b.Deriv} {
				between(bounds, lane, number())
			}
			unknown := []*Vec{&b.D3, &b.D3, &b.D2, &b.D2, &b.D1, &b.Left.Lo, &b.Right.Hi, &b.Range.Lo, &b.Value.Hi}
			if i := random.IntN(20); i < len(unknown) {
				unknown[i][lane] = math.NaN()
			}
			n.Near[lane], n.NearDeriv[lane] = number(), number()
			n.Trust[lane] = []float64{0.75, math.Inf(1)}[random.IntN(2)]
			n.Expected[lane] = float64(random.IntN(3) - 1)
		}
		check(b, n)
	}
}

// lineSign returns the sign of value + slope·(x−t) in exact arithmetic.
func lineSign(value, slope, t, x float64) int {
	if x == t {
		slope = 0
	}
	if math.IsInf(slope, 0) || math.IsInf(x, 0) && slope != 0 {
		return int(math.Copysign(1, slope*(x-t)))
	}
	if slope == 0 {
		return exact(value).Sign()
	}
	h := new(big.Float).SetPrec(exactBits).Sub(exact(x), exact(t))
	return h.Add(h.Mul(h, exact(slope)), exact(value)).Sign()
}

// Every line that the bounds allow must have the claimed sign at a new end,
// and at the old end of a side that is dropped.
func TestNewtonEndsHaveTheirSigns(t *testing.T) {
	checked := 0
	eachStep(func(b *Pieces, n Newton) {
		n.Step(b)
		for i := range b.N {
			value, sign := b.Value.at(i), -1
			if !beyond(value, 0) || math.IsNaN(value.Hi) || math.IsInf(value.Hi, 0) {
				continue
			}
			if n.Facts[i]&Positive != 0 {
				sign = 1
			}
			check := func(facts Facts, slopes *Bounds, near, far, end float64) {
				lo, hi := round.AtLeast(slopes.Lo[i], math.Inf(-1)), round.AtMost(slopes.Hi[i], math.Inf(1))
				has := func(x float64, want int) {
					for _, line := range [][2]float64{{value.Lo, lo}, {value.Lo, hi}, {value.Hi, lo}, {value.Hi, hi}} {
						if checked++; lineSign(line[0], line[1], b.T[i], x) != want {
							t.Fatalf("the line %x through t = %x lacks the sign %d at %x", line, b.T[i], want, x)
						}
					}
				}
				if facts&Remains == 0 {
					has(end, sign)
					return
				}
				has(near, sign)
				if facts&Crossed != 0 {
					has(far, -sign)
				} else if far != end {
					t.Fatalf("the far end moved from %x to %x", end, far)
				}
			}
			check(n.Facts[i]>>AboveBits, &b.Right, n.Sides[1].X.Lo[i], n.Sides[1].X.Hi[i], b.X.Hi[i])
			check(n.Facts[i]>>BelowBits, &b.Left, n.Sides[0].X.Hi[i], n.Sides[0].X.Lo[i], b.X.Lo[i])
		}
	})
	if checked == 0 {
		t.Fatal("nothing was checked")
	}
}

// For x²−2 on [−4, 2], one float below √2, the step is shorter than the gap to
// the next float. Nudging its end without a clamp would carry the sign of f(t) across √2.
func TestNewtonEndsStayOnTheirSide(t *testing.T) {
	const at = 0x1.6a09e667f3bccp+0
	slope := Bounds{Lo: Vec{at - 4}, Hi: Vec{at + 2}}
	b := &Pieces{N: 1, X: Bounds{Vec{-4}, Vec{2}}, T: Vec{at},
		Value: Bounds{Vec{-3.6e-16}, Vec{-3.5e-16}}, Left: slope, Right: slope}
	var n Newton
	n.Step(b)
	if n.Sides[0].X.Hi[0] != at || n.Sides[1].X.Lo[0] != at {
		t.Errorf("the ends are %x and %x", n.Sides[0].X.Hi[0], n.Sides[1].X.Lo[0])
	}
}
