package count

import (
	"math/big"
	"testing"
)

func TestBinomialIsExactOrSaturates(t *testing.T) {
	for _, n := range []int64{0, 1, 5, 30, 62, 66, 67, 68, 100, 1 << 21, 1 << 32, Overflow - 1} {
		for k := range 70 {
			want := int64(Overflow)
			if exact := new(big.Int).Binomial(n, int64(k)); exact.IsInt64() {
				want = exact.Int64()
			}
			if got := Binomial(n, k); got != want {
				t.Errorf("Binomial(%d, %d) = %d, want %d", n, k, got, want)
			}
		}
	}
}

func TestArithmeticSaturates(t *testing.T) {
	for i, c := range [][2]int64{
		{Add(Overflow-2, 1), Overflow - 1}, {Add(Overflow-2, 3), Overflow},
		{Mul(1<<31, 1<<31), 1 << 62}, {Mul(1<<32, 1<<31), Overflow}, {Mul(1<<40, 1<<40), Overflow},
		{MulDiv(1<<60, 1<<60, 1<<61), 1 << 59},
	} {
		if c[0] != c[1] {
			t.Errorf("row %d: got %d, want %d", i, c[0], c[1])
		}
	}
}

func TestDivideUp(t *testing.T) {
	for a := -20; a <= 20; a++ {
		for b := 1; b <= 7; b++ {
			if q := DivideUp(a, b); q*b < a || (q-1)*b >= a {
				t.Errorf("⌈%d/%d⌉ is not %d", a, b, q)
			}
		}
	}
}

func TestMixIsSplitMix64(t *testing.T) {
	// The generator's first output for the seed 0.
	if got := Mix(Golden); got != 0xe220a8397b1dcdaf {
		t.Errorf("got %#x", got)
	}
}
