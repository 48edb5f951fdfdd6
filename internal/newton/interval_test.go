package newton

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
	"github.com/rootsweep/rootsweep/internal/round"
)

// drawNumber draws from few numbers, so that ties and exact quotients are common, with extreme scales among them.
func drawNumber(random *rand.Rand) float64 {
	switch random.IntN(10) {
	case 0:
		special := []float64{0, math.MaxFloat64, 0x1p-1074, 0x1p-1022, 1e300, 1e-300, 1e-17}
		return math.Copysign(special[random.IntN(len(special))], random.NormFloat64())
	case 1, 2, 3:
		return float64(random.IntN(17)-8) / 4
	}
	return random.NormFloat64()
}

// lineSign returns the sign of value + slope·(x−t) in exact arithmetic.
func lineSign(value, slope, t, x float64) int {
	exact := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	switch {
	case x == t || slope == 0:
		return exact(value).Sign()
	case math.IsInf(slope, 0) || math.IsInf(x, 0):
		return int(math.Copysign(1, slope*(x-t)))
	}
	h := new(big.Rat).Sub(exact(x), exact(t))
	return h.Add(h.Mul(h, exact(slope)), exact(value)).Sign()
}

// Every line that the bounds allow must have the claimed sign at a new end,
// and at the old end of a side that is dropped.
func TestNewtonEndsHaveTheirSigns(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	number := func() float64 { return drawNumber(random) }
	var dropped, crossed, uncrossed int
	for range bigref.Rounds(50000) {
		at, valueLo, middle := number(), number(), number()
		end := at + math.Abs(number())
		value := Bounds{valueLo, valueLo + math.Abs(number()*float64(random.IntN(3))/256)}
		if !(value.Lo > 0 || value.Hi < 0) || math.IsInf(value.Hi, 0) {
			continue
		}
		slope := Bounds{middle - math.Abs(number()), middle + math.Abs(number())}
		switch random.IntN(20) {
		case 0:
			slope.Lo = math.NaN()
		case 1:
			slope.Hi = math.NaN()
		}
		sign := math.Copysign(1, value.Lo)
		left := Cut(at, end, value.Times(sign), slope.Times(sign))

		lo, hi := round.AtLeast(slope.Lo, math.Inf(-1)), round.AtMost(slope.Hi, math.Inf(1))
		has := func(x, want float64) {
			for _, line := range [][2]float64{{value.Lo, lo}, {value.Lo, hi}, {value.Hi, lo}, {value.Hi, hi}} {
				if lineSign(line[0], line[1], at, x) != int(want) {
					t.Fatalf("the line %x through t = %x lacks the sign %v at %x", line, at, want, x)
				}
			}
		}
		switch {
		case !left.Exists:
			dropped++
			has(end, sign)
		case left.Crossed:
			crossed++
			has(left.Near, sign)
			has(left.Far, -sign)
		default:
			uncrossed++
			has(left.Near, sign)
			if left.Far != end {
				t.Fatalf("the far end moved from %x to %x", end, left.Far)
			}
		}
	}
	if min(dropped, crossed, uncrossed) == 0 {
		t.Fatalf("%d sides were dropped, %d crossed and %d not crossed", dropped, crossed, uncrossed)
	}
}

// For 2−x² on [−4, 2], one float below √2, the step is shorter than the gap to
// the next float. Nudging its end without a clamp would carry the sign of f(t) across √2.
func TestNewtonEndsStayOnTheirSide(t *testing.T) {
	const at = 0x1.6a09e667f3bccp+0
	value, slope := Bounds{3.5e-16, 3.6e-16}, Bounds{-2 - at, 4 - at}
	above, below := Cut(at, 2, value, slope), Cut(-at, 4, value, slope.Times(-1))
	if above.Near != at || below.Near != -at {
		t.Errorf("the ends are %x and %x", -below.Near, above.Near)
	}
}
