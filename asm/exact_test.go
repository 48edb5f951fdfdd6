package asm

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// exactBits holds every sum and product in these tests without rounding; a
// big.Float stores only the bits that it needs.
const exactBits = 1 << 20

func exact(x float64) *big.Float { return new(big.Float).SetPrec(exactBits).SetFloat64(x) }

// divide returns f(t) and the quotient of f by x−t, leading coefficient first.
func divide(f []*big.Float, t float64) (value *big.Float, quotient []*big.Float) {
	value = exact(0)
	for _, c := range f {
		quotient = append(quotient, value)
		value = exact(t).Mul(exact(t), value)
		value.Add(value, c)
	}
	return value, quotient
}

func evaluate(f []*big.Float, t float64) *big.Float {
	value, _ := divide(f, t)
	return value
}

// trial is a random polynomial with random batches. exact lies within its terms.
type trial struct {
	terms  []Term
	exact  []*big.Float
	pieces Pieces
	points Points
}

// newTrial mixes ordinary numbers with zeros, and with scales that overflow and underflow.
func newTrial(random *rand.Rand, degree int) trial {
	pick := func(choices ...int) int { return choices[random.IntN(len(choices))] }
	number := func(exponent int) float64 {
		switch random.IntN(12) {
		case 0:
			return math.Copysign(0, random.NormFloat64())
		case 1:
			return math.Ldexp(float64(random.IntN(9)-4), exponent)
		}
		return math.Ldexp(random.NormFloat64(), exponent)
	}

	tr := trial{pieces: Pieces{N: Lanes}, points: Points{N: Lanes}}
	scale, inexact := pick(0, 0, 0, 40, 500, -500, 1015, -1060), random.IntN(3) == 0
	for range degree + 1 {
		c := number(scale)
		term, value := Term{Up: c, Neg: -c}, exact(c)
		if inexact && c != 0 {
			// c plus a quarter of the gap to the next float.
			gap := math.Nextafter(c, math.Inf(1)) - c
			if part := gap / 4; part > 0 {
				term = Term{Up: c + gap, Neg: -c, UpTail: part - gap, NegTail: -part}
				value.Add(value, exact(part))
			}
		}
		tr.terms, tr.exact = append(tr.terms, term), append(tr.exact, value)
	}
	for i := range Lanes {
		size := pick(0, 0, 0, 2, -8, 60, -60)
		t := number(size)
		tr.points.T[i], tr.pieces.T[i] = t, t
		tr.pieces.X.Lo[i] = t - math.Abs(number(size-pick(0, 4, 30)))
		tr.pieces.Gap[i] = math.Abs(number(size - pick(4, 10, 30)))
		tr.pieces.X.Hi[i] = t + math.Abs(number(size-pick(0, 4, 30)))
	}
	return tr
}

// eachTrial covers every degree at which a kernel's blocks begin or end.
func eachTrial(check func(trial)) {
	random := rand.New(rand.NewPCG(1, 2))
	rounds := 8
	if testing.Short() {
		rounds = 1
	}
	for range rounds {
		for degree := range 45 {
			check(newTrial(random, degree))
		}
	}
}

func (tr trial) on(t *testing.T, b Backend) *Polynomial {
	t.Helper()
	p, err := NewPolynomial(b)
	if err != nil {
		t.Fatal(err)
	}
	copy(p.Terms(len(tr.terms)-1), tr.terms)
	return p
}

func mustHold(t *testing.T, what string, b *Bounds, lane int, value *big.Float) {
	t.Helper()
	lo, hi := b.Lo[lane], b.Hi[lane]
	if math.IsNaN(lo) || math.IsNaN(hi) || value.Cmp(exact(lo)) < 0 || value.Cmp(exact(hi)) > 0 {
		t.Fatalf("%s in lane %d: [%x, %x] does not hold %s", what, lane, lo, hi, value.Text('x', 20))
	}
}
