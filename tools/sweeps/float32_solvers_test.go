package sweeps

import (
	"math"
	"slices"
)

// Three sound solvers that compute in float32 throughout. They show what such a solver needs of the defaults.
// Each product is converted, so that no compiler fuses it with a sum.

const roundoff32 = 0x1p-24

func abs32(x float32) float32  { return max(x, -x) }
func sqrt32(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// pair is a complex number. Go would multiply and divide complex64 values in float64.
type pair struct{ re, im float32 }

func (a pair) plus(b pair) pair      { return pair{a.re + b.re, a.im + b.im} }
func (a pair) minus(b pair) pair     { return pair{a.re - b.re, a.im - b.im} }
func (a pair) scaled(x float32) pair { return pair{float32(a.re * x), float32(a.im * x)} }
func (a pair) conjugate() pair       { return pair{a.re, -a.im} }
func (a pair) times(b pair) pair     { return a.scaled(b.re).plus(pair{-a.im, a.re}.scaled(b.im)) }

func (a pair) size() float32 {
	larger := max(abs32(a.re), abs32(a.im))
	if larger == 0 {
		return 0
	}
	x, y := a.re/larger, a.im/larger
	return float32(larger * sqrt32(float32(x*x)+float32(y*y)))
}

func (a pair) over(b pair) pair {
	size := b.size()
	turned := a.times(pair{b.re / size, -b.im / size})
	return pair{turned.re / size, turned.im / size}
}

func (a pair) squareRoot() pair {
	larger := sqrt32((a.size() + abs32(a.re)) / 2)
	switch {
	case larger == 0:
		return pair{}
	case a.re >= 0:
		return pair{larger, a.im / larger / 2}
	default:
		return pair{a.im / larger / 2, larger}
	}
}

// withoutZeroRoots divides them out, which is exact.
func withoutZeroRoots(coef []float32) (rest []float32, zeros []pair) {
	n := slices.IndexFunc(coef, func(c float32) bool { return c != 0 })
	return coef[n:], make([]pair, n)
}

// aberth32 finds all the roots at once. Now and then one point too many comes to rest in the noise
// around a multiple root. So it starts twice, and keeps the points whose sum is nearer to that of the roots.
func aberth32(coef []float32) []pair {
	coef, zeros := withoutZeroRoots(coef)
	if len(coef) == 1 {
		return zeros
	}
	errorOfSum := func(roots []pair) float32 {
		sum := pair{re: coef[len(coef)-2] / coef[len(coef)-1]}
		for _, z := range roots {
			sum = sum.plus(z)
		}
		return sum.size()
	}
	roots := aberthFrom(coef, 0.4)
	if other := aberthFrom(coef, 0.25); errorOfSum(other) < errorOfSum(roots) {
		roots = other
	}
	return append(roots, zeros...)
}

// aberthFrom starts on a circle that is turned by an angle, and moves each point until its value is lost in the rounding errors.
func aberthFrom(coef []float32, angle float64) []pair {
	degree := len(coef) - 1
	roots := make([]pair, degree)
	for i := range roots {
		radius := math.Pow(math.Abs(float64(coef[0]/coef[degree])), 1/float64(degree))
		sin, cos := math.Sincos(2*math.Pi*float64(i)/float64(degree) + angle)
		roots[i] = pair{float32(radius * cos), float32(radius * sin)}
	}
	for round, moved := 0, true; moved && round < 100; round++ {
		moved = false
		for i, z := range roots {
			var value, slope, repulsion pair
			var size float32
			for _, c := range slices.Backward(coef) {
				value, slope, size = value.times(z).plus(pair{re: c}), slope.times(z).plus(value), float32(size*z.size())+abs32(c)
			}
			if value.size() <= 4*roundoff32*size {
				continue
			}
			for _, other := range roots {
				if other != z {
					repulsion = repulsion.plus(pair{re: 1}.over(z.minus(other)))
				}
			}
			roots[i], moved = z.minus(value.over(slope.minus(value.times(repulsion)))), true
		}
	}
	return roots
}

// companion32 finds the eigenvalues of the balanced companion matrix by the QR algorithm, and does not polish them.
func companion32(coef []float32) []pair {
	coef, roots := withoutZeroRoots(coef)
	degree := len(coef) - 1
	h := make(matrix, degree)
	for i := range h {
		h[i] = make([]pair, degree)
		h[0][i].re = -coef[degree-1-i] / coef[degree]
		if i > 0 {
			h[i][i-1].re = 1
		}
	}
	h.balance()
	for last := degree - 1; last >= 0; last-- {
		for step := 1; step < 100 && last > 0 && h[last][last-1].size() > roundoff32*h[last][last].size(); step++ {
			h[:last+1].step(h[:last+1].shift(step))
		}
		roots = append(roots, h[last][last])
	}
	return roots
}

// matrix is square and upper Hessenberg. Columns beyond its number of rows are ignored.
type matrix [][]pair

// balance scales by powers of two, until each row is about as large as its column.
func (h matrix) balance() {
	for changed := len(h) > 1; changed; {
		changed = false
		for i := range h {
			var row, column float32
			for k := range h {
				if k != i {
					row, column = row+h[i][k].size(), column+h[k][i].size()
				}
			}
			factor := float32(2)
			if column > row {
				factor = 0.5
			}
			if max(row, column) > 3*min(row, column) {
				for k := range h {
					h[i][k] = h[i][k].scaled(1 / factor)
					h[k][i] = h[k][i].scaled(factor)
				}
				changed = true
			}
		}
	}
}

// shift is Wilkinson's, but at every tenth step one that breaks a cycle.
func (h matrix) shift(step int) pair {
	n := len(h) - 1
	if step%10 == 0 {
		return h[n][n].plus(pair{0.7, 0.4}.scaled(h[n][n-1].size()))
	}
	half, product := h[n-1][n-1].minus(h[n][n]).scaled(0.5), h[n-1][n].times(h[n][n-1])
	root := half.times(half).plus(product).squareRoot()
	divisor := half.plus(root)
	if other := half.minus(root); other.size() > divisor.size() {
		divisor = other
	}
	if divisor == (pair{}) {
		return h[n][n]
	}
	return h[n][n].minus(product.over(divisor))
}

// step factors h − shift into Q·R by plane rotations, and makes h R·Q + shift.
func (h matrix) step(shift pair) {
	for i := range h {
		h[i][i] = h[i][i].minus(shift)
	}
	rotations := make([][2]pair, len(h)-1)
	for i := range rotations {
		c, s := pair{re: 1}, pair{}
		if length := (pair{re: pair{h[i][i].size(), h[i+1][i].size()}.size()}); length.re > 0 {
			c, s = h[i][i].over(length), h[i+1][i].over(length)
		}
		for k := i; k < len(h); k++ {
			a, b := h[i][k], h[i+1][k]
			h[i][k], h[i+1][k] = c.conjugate().times(a).plus(s.conjugate().times(b)), c.times(b).minus(s.times(a))
		}
		rotations[i], h[i+1][i] = [2]pair{c, s}, pair{}
	}
	for i, r := range rotations {
		for _, row := range h[:i+2] {
			a, b := row[i], row[i+1]
			row[i], row[i+1] = a.times(r[0]).plus(b.times(r[1])), b.times(r[0].conjugate()).minus(a.times(r[1].conjugate()))
		}
	}
	for i := range h {
		h[i][i] = h[i][i].plus(shift)
	}
}

// bisect32 finds the real roots in [lo, hi]. Between those of its derivative a polynomial is monotone, so it has a root
// where its sign changes, which is narrowed to the tolerance, or at an end where rounding errors hide its value.
func bisect32(coef []float32, lo, hi, tol float32) (roots []float32) {
	if len(coef) < 2 {
		return nil
	}
	var slope []float32
	for k, c := range coef[1:] {
		slope = append(slope, float32(k+1)*c)
	}
	sign := func(x, doubt float32) int {
		var value, size float32
		for _, c := range slices.Backward(coef) {
			value, size = float32(value*x)+c, float32(size*abs32(x))+abs32(c)
		}
		if abs32(value) <= doubt*size {
			return 0
		}
		return int(value / abs32(value))
	}
	doubt := 2 * float32(len(coef)) * roundoff32
	ends := slices.Concat([]float32{lo}, bisect32(slope, lo, hi, 0), []float32{hi})
	for i, a := range ends {
		signAtA := sign(a, doubt)
		if signAtA == 0 {
			roots = append(roots, a)
		}
		if i+1 == len(ends) || signAtA*sign(ends[i+1], doubt) >= 0 {
			continue
		}
		b := ends[i+1]
		if a < 0 && b > 0 && coef[0] == 0 {
			a, b = 0, 0 // bisection would take 149 steps to get there
		}
		for middle := (a + b) / 2; b-a > tol && a < middle && middle < b; middle = (a + b) / 2 {
			if sign(middle, 0) == signAtA {
				a = middle
			} else {
				b = middle
			}
		}
		roots = append(roots, b)
	}
	return slices.Compact(roots)
}
