// Package count does combinatorics on non-negative integers, and prints them. Results
// saturate at [Overflow], so that a family of any size can be measured and refused.
package count

import (
	"math"
	"math/bits"
)

// Overflow stands for every count of 2^63 − 1 or more.
const Overflow = math.MaxInt64

// Add returns a+b.
func Add(a, b int64) int64 {
	if a > Overflow-b {
		return Overflow
	}
	return a + b
}

// Mul returns a·b.
func Mul(a, b int64) int64 { return MulDiv(a, b, 1) }

// MulDiv returns ⌊a·b/c⌋, however large a·b is.
func MulDiv(a, b, c int64) int64 {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	if hi >= uint64(c) {
		return Overflow
	}
	q, _ := bits.Div64(hi, lo, uint64(c))
	return int64(min(q, Overflow))
}

// DivideUp returns ⌈a/b⌉ for b > 0 and an a of either sign, both below 2^30 in size. Division is far quicker in 32 bits.
func DivideUp(a, b int) int {
	if a > 0 {
		a += b - 1
	}
	return int(int32(a) / int32(b))
}

// Binomial returns the number of ways to choose k things from n.
func Binomial(n int64, k int) int64 {
	if int64(k) > n {
		return 0
	}
	// The partial results rise, so one that overflows settles the matter.
	c := int64(1)
	for i := range min(int64(k), n-int64(k)) {
		if c = MulDiv(c, n-i, i+1); c == Overflow {
			break
		}
	}
	return c
}

// Multisets returns the number of ways to choose k things from n with repetition.
func Multisets(n, k int) int64 {
	if k == 0 {
		return 1
	}
	return Binomial(Add(int64(n), int64(k-1)), k)
}
