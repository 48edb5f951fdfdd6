package ball

import "math"

// series holds the first coefficients of a power series whose coefficients
// never grow in magnitude.
type series [fullHead + tailTerms]Ball

const (
	fullHead  = 10 // a head long enough for every argument that sum accepts
	tailTerms = 11
)

var (
	expSeries   = newSeries(func(k float64) (num, den float64) { return 1, k })                  // e^z
	sinSeries   = newSeries(func(k float64) (num, den float64) { return -1, 2 * k * (2*k + 1) }) // sin(√z)/√z
	cosSeries   = newSeries(func(k float64) (num, den float64) { return -1, 2 * k * (2*k - 1) }) // cos(√z)
	atanhSeries = newSeries(func(k float64) (num, den float64) { return 2*k - 1, 2*k + 1 })      // atanh(√z)/√z
)

// newSeries starts from 1 and multiplies by ratio(k) to get coefficient k.
func newSeries(ratio func(k float64) (num, den float64)) *series {
	s := &series{Exact(1)}
	for k := 1; k < len(s); k++ {
		num, den := ratio(float64(k))
		s[k] = s[k-1].Mul(Exact(num)).Div(Exact(den))
	}
	return s
}

// sum encloses the whole infinite series at z, for |z| ≤ 2^-5. The first head
// terms are summed as balls and the rest in plain floats: head decides how
// sharp the result is, but not whether it is right.
func (s *series) sum(z Ball, head int) Ball {
	if !(z.mag() <= 0x1p-5) {
		return Unknown()
	}
	tail := 0.0
	for k := head + tailTerms - 1; k >= head; k-- {
		tail = math.FMA(tail, z.Hi, s[k].Hi)
	}
	// Let c = |s[head]|, which bounds every later coefficient. Each step rounds
	// a coefficient and a sum below 1.04c, and later steps shrink that error
	// 32-fold, so the roundings total less than 2.2c·2^-53. The omitted terms
	// total less than 1.04c·2^-55. Together that is below c·2^-51. The tail's
	// derivative is below 2c, which covers using z.Hi in place of z.
	c := math.Abs(s[head].Hi)
	total := Exact(tail).widen(c * (0x1p-51 + 2*(math.Abs(z.Lo)+z.Radius)))
	for k := head - 1; k >= 0; k-- {
		total = total.Mul(z).Add(s[k])
	}
	return total
}
