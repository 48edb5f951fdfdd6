package round

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

// exactBits is enough to hold any a·b+c of floats without rounding.
const exactBits = 4400

func exact(x float64) *big.Float { return new(big.Float).SetPrec(exactBits).SetFloat64(x) }

// operand draws floats of every exponent, often with few or with many bits set.
func operand(r *rand.Rand) float64 {
	mantissa := r.Uint64() >> 12
	switch r.IntN(4) {
	case 0:
		mantissa &= ^uint64(0) << r.IntN(53)
	case 1:
		mantissa >>= r.IntN(53)
	}
	bands := [][2]int{{0, 2047}, {0, 3}, {2044, 3}, {1000, 50}, {1023, 2}, {470, 110}, {1520, 30}}
	band := bands[r.IntN(len(bands))]
	return math.Float64frombits(r.Uint64()<<63 | uint64(band[0]+r.IntN(band[1]))<<52 | mantissa)
}

// operation has a compare that gives the sign of y minus the exact result.
type operation struct {
	name     string
	up, down func(a, b, c float64) float64
	compare  func(y, a, b, c *big.Float) int
}

func binary(f func(a, b float64) float64) func(a, b, c float64) float64 {
	return func(a, b, _ float64) float64 { return f(a, b) }
}

func ofAbs(f func(float64) float64) func(a, b, c float64) float64 {
	return func(a, _, _ float64) float64 { return f(math.Abs(a)) }
}

var operations = []operation{
	{"add", binary(AddUp), binary(AddDown), func(y, a, b, _ *big.Float) int { return y.Cmp(a.Add(a, b)) }},
	{"sub", binary(SubUp), binary(SubDown), func(y, a, b, _ *big.Float) int { return y.Cmp(a.Sub(a, b)) }},
	{"mul", binary(MulUp), binary(MulDown), func(y, a, b, _ *big.Float) int { return y.Cmp(a.Mul(a, b)) }},
	{"div", binary(DivUp), binary(DivDown), func(y, a, b, _ *big.Float) int { return y.Mul(y, b).Cmp(a) * b.Sign() }},
	{"sqrt", ofAbs(SqrtUp), ofAbs(SqrtDown), func(y, a, _, _ *big.Float) int { return y.Mul(y, new(big.Float).Abs(y)).Cmp(a.Abs(a)) }},
	{"fma", FMAUp, FMADown, func(y, a, b, c *big.Float) int { return y.Cmp(a.Add(a.Mul(a, b), c)) }},
}

func TestResultsAreTheNearestFloatsOnEachSide(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range bigref.Rounds(30000) {
		a, b, c := operand(r), operand(r), operand(r)
		if near := math.Ldexp(-a*b, r.IntN(2)*(r.IntN(240)-120)); r.IntN(2) == 0 && isFinite(near) {
			c = near
		}
		for _, op := range operations {
			if op.name == "div" && b == 0 {
				continue
			}
			side := func(y float64) int { return op.compare(exact(y), exact(a), exact(b), exact(c)) }
			up, down := op.up(a, b, c), op.down(a, b, c)
			if side(up) < 0 || side(NextDown(up)) >= 0 || side(down) > 0 || side(NextUp(down)) <= 0 {
				t.Fatalf("%s(%x, %x, %x) = [%x, %x]", op.name, a, b, c, down, up)
			}
		}
	}
}

func TestZerosInfinitiesAndNaN(t *testing.T) {
	const least, most = math.SmallestNonzeroFloat64, math.MaxFloat64
	inf, nan, negZero := math.Inf(1), math.NaN(), math.Copysign(0, -1)
	for i, c := range [][2]float64{
		{AddUp(1, -1), 0}, {AddDown(1, -1), negZero}, {AddUp(negZero, negZero), negZero},
		{AddUp(-inf, 1), -inf}, {AddUp(-most, -most), -most}, {AddUp(most, least), inf}, {AddUp(inf, -inf), nan},
		{MulUp(-least, least), negZero}, {MulUp(least, least), least}, {MulUp(-inf, 2), -inf}, {MulUp(0, inf), nan},
		{DivUp(-1, 0), -inf}, {DivUp(least, 0), inf}, {DivUp(least, inf), 0}, {DivUp(-1, inf), negZero}, {DivUp(0, 0), nan},
		{SqrtUp(negZero), negZero}, {SqrtDown(inf), inf}, {SqrtUp(-1), nan},
		{FMAUp(1, 1, -1), 0}, {FMADown(1, 1, -1), negZero}, {FMAUp(0, -1, negZero), negZero},
		{FMAUp(-least, least, 0), negZero}, {FMAUp(least, least, -least), negZero},
		{FMAUp(most, most, -inf), -inf}, {FMAUp(-most, 2, most), -most}, {FMAUp(0, inf, 1), nan},
		{NextUp(-inf), -most}, {NextUp(inf), inf}, {NextUp(-least), negZero}, {NextDown(0), -least}, {NextUp(nan), nan},
	} {
		got, want := c[0], c[1]
		if math.Float64bits(got) != math.Float64bits(want) && (!math.IsNaN(got) || !math.IsNaN(want)) {
			t.Errorf("case %d: got %x, want %x", i, got, want)
		}
	}
}
