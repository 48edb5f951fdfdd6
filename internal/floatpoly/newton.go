package floatpoly

import "math"

// estimate is a polynomial at a positive point, in plain arithmetic. It proves nothing.
type estimate struct {
	value, slope, bend float64 // p, p′ and p″/2
	size               float64 // the sum of the terms' sizes
}

func estimateAt(p []pair, y float64) (e estimate) {
	for k := len(p) - 1; k >= 0; k-- {
		c := p[k].hi
		e = estimate{e.value*y + c, e.slope*y + e.value, e.bend*y + e.slope, e.size*y + math.Abs(c)}
	}
	return e
}

// approach improves a bracket's guess by Halley's method, as far as plain arithmetic can or pin needs.
func approach(p []pair, b *bracket) float64 {
	const mostSteps, converged = 24, 0x1p-14 // a step triples the number of right bits
	lo, hi, y := b.lo.y, b.hi.y, b.guess
	for range mostSteps {
		if !(lo < y && y < hi) {
			y = between(lo, hi)
		}
		e := estimateAt(p, y)
		if math.Abs(e.value) <= 4*roundoff*e.size {
			break
		}
		if (e.value < 0) == (b.lo.sign < 0) {
			lo = y
		} else {
			hi = y
		}
		newton := e.value / e.slope
		step := newton / (1 - newton*(e.bend/e.slope))
		if y -= step; math.Abs(newton) < converged*min(y, b.hi.y-b.lo.y) {
			break
		}
	}
	return y
}

// between returns a float from lo to hi, which are positive: about their geometric mean.
func between(lo, hi float64) float64 {
	return math.Float64frombits((math.Float64bits(lo) + math.Float64bits(hi)) / 2)
}

// pin looks for two neighbouring floats at which p is proved to have opposite signs, by Newton's method from a tangent, and
// returns the lower. It gives up if the first step is not shorter than reach, or if later ones do not shrink.
func pin(p []pair, t tangent, reach float64) (below float64, found bool) {
	for {
		step := -t.value / t.slope
		near := t.y + step
		if !(math.Abs(step) < reach && isModerate(near)) {
			return 0, false
		}
		atNear := t.at(near) // NaN if the slope is infinite
		other := neighbour(near, signBit(atNear)^signBit(t.slope))
		atOther, doubt := t.at(other), t.doubtWithin(math.Abs(near-t.y)+math.Abs(other-near))
		if math.Abs(atNear) > doubt && math.Abs(atOther) > doubt && signBit(atNear) != signBit(atOther) {
			return min(near, other), true
		}
		if math.Abs(step) <= 4*roundoff*math.Abs(near) { // No later tangent would be any better.
			sign := t.signNear(p, near)
			other = neighbour(near, signBit(float64(sign)*t.slope))
			return min(near, other), sign != 0 && t.signNear(p, other) == -sign
		}
		t, reach = tangentAt(p, near), math.Abs(step)/2
	}
}

// isModerate reports whether x is far from both ends of the range of floats.
func isModerate(x float64) bool { return 0x1p-1000 <= math.Abs(x) && math.Abs(x) <= 0x1p1000 }

// neighbour returns the float above a normal x if up is 1, and the one below if it is 0.
func neighbour(x float64, up int) float64 {
	return math.Float64frombits(math.Float64bits(x) + uint64(2*(up^signBit(x))-1))
}

// tangent is what one evaluation at y says of a polynomial near there.
type tangent struct {
	y, value, slope float64
	doubt           float64 // the sum of the terms' sizes, times the square of their number
}

// tangentGuard is like underflowGuard, for a bound that multiplies it by u².
const tangentGuard = 0x1p-900

// tangentAt finds the value as twofoldValue does, and the slope in plain arithmetic.
func tangentAt(p []pair, y float64) tangent {
	k, absY := len(p)-1, math.Abs(y)
	first, second, slope, size := p[k].hi, p[k].lo, 0.0, math.Abs(p[k].hi)+tangentGuard
	for k--; k >= 0; k-- {
		c := p[k]
		product, productErr := TwoProduct(first, y)
		sum, sumErr := TwoSum(product, c.hi)
		first, second, slope = sum, second*y+(productErr+sumErr+c.lo), slope*y+first
		size = size*absY + (math.Abs(c.hi) + tangentGuard)
	}
	return tangent{y, first + second, slope, float64(len(p)*len(p)) * size}
}

func (t tangent) at(x float64) float64 { return t.value + t.slope*(x-t.y) }

// doubtWithin returns a size above which at(x) has the sign of the polynomial, for any x within a distance of y. The slope must be finite.
//
// Let there be T terms whose sizes at y sum to S, and let the distance be η·|y|. With η below 2^-20 and maxDegree, x−y is exact, and sizes at x are
// within 0.1% of those at y. The value is wrong by at most about (2T·u)²·S, beside its last rounding. The slope is wrong by
// 2T·u times the sizes of the derivative's terms, which sum to less than T·S/|y|; over the distance that makes 2T²·u·η·S.
// The roundings in at add at most T²·u·η·S, and the curvature T²·η²·S/2. So T²·S·(3u + η)² covers all, with room to spare.
func (t tangent) doubtWithin(distance float64) float64 {
	if spread := 3*roundoff + distance/math.Abs(t.y); spread < 0x1p-20 {
		return spread * spread * t.doubt
	}
	return math.Inf(1)
}

// signNear returns the sign of p(x), or 0 if neither p's tangent nor a compensated evaluation proves it.
func (t tangent) signNear(p []pair, x float64) int {
	value := t.at(x)
	sure := math.Abs(value) > t.doubtWithin(math.Abs(x-t.y)) && !math.IsInf(t.slope, 0)
	if !sure {
		value, sure = compensatedValue(p, x)
	}
	if sure {
		return signOf(value)
	}
	return 0
}

// slopeSign returns the sign of the derivative at y, or 0 if that is not sure. It allows twice the error that doubtWithin names.
func (t tangent) slopeSign() int {
	if rise := math.Abs(t.slope * t.y); rise > 4*roundoff*t.doubt && rise <= math.MaxFloat64 {
		return signOf(t.slope)
	}
	return 0
}
