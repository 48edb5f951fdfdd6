package triage

import (
	"math"
	"strconv"
)

// roundings are the ways to make one number simpler, the boldest first.
var roundings = allRoundings()

func allRoundings() (all []func(float64) float64) {
	for _, size := range []float64{0, 1, 2, 3} {
		all = append(all, func(x float64) float64 { return math.Copysign(size*bit(x != 0), x) })
	}
	all = append(all, math.Abs, math.Round)
	for _, n := range []int{1, 2, 3, 4, 6, 9, 14, 22, 32, 44} {
		all = append(all, func(x float64) float64 { return roundToBits(x, n) })
	}
	for _, n := range []int{1, 2, 3, 6, 10} {
		all = append(all, func(x float64) float64 { return roundToDigits(x, n) })
	}
	for _, n := range []int{256, 64, 16, 4, 1} {
		all = append(all, func(x float64) float64 { return milder(x, n) })
	}
	// These widen a cluster: 1 + 2^−40 becomes 1 + 2^−24.
	for _, n := range []int{16, 4, 1} {
		all = append(all, func(x float64) float64 {
			centre := roundToBits(x, 4)
			return centre + math.Ldexp(roundToBits(x-centre, 2), n)
		})
	}
	return all
}

func roundToBits(x float64, n int) float64 {
	fraction, exponent := math.Frexp(x)
	return math.Ldexp(math.Round(math.Ldexp(fraction, n)), exponent-n)
}

func roundToDigits(x float64, n int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', n-1, 64), 64) // an overflow makes no valid case
	return rounded
}

// milder moves the exponent of x towards 0, by n at most.
func milder(x float64, n int) float64 {
	_, exponent := math.Frexp(x)
	return math.Ldexp(x, -min(max(exponent-1, -n), n))
}
