package interval

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/round"
)

// Neg returns -x.
func (x Interval) Neg() Interval { return Interval{-x.Hi, -x.Lo} }

// Abs returns |x|.
func (x Interval) Abs() Interval {
	if x.IsEmpty() {
		return Empty()
	}
	return Interval{x.Mig(), x.Mag()}
}

// Add returns x+y.
func (x Interval) Add(y Interval) Interval {
	if x.IsEmpty() || y.IsEmpty() {
		return Empty()
	}
	return Interval{round.AddDown(x.Lo, y.Lo), round.AddUp(x.Hi, y.Hi)}
}

// Sub returns x-y.
func (x Interval) Sub(y Interval) Interval { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Interval) Mul(y Interval) Interval {
	switch {
	case x.IsEmpty() || y.IsEmpty():
		return Empty()
	case x.isZero() || y.isZero():
		return Interval{}
	case x.straddlesZero() && y.straddlesZero():
		return Interval{
			min(round.MulDown(x.Lo, y.Hi), round.MulDown(x.Hi, y.Lo)),
			max(round.MulUp(x.Lo, y.Lo), round.MulUp(x.Hi, y.Hi)),
		}
	}
	xLeast, yLeast, xMost, yMost := extremeFactors(x, y)
	return Interval{round.MulDown(xLeast, yLeast), round.MulUp(xMost, yMost)}
}

// FMA returns x·y+z, with each bound rounded only once.
func (x Interval) FMA(y, z Interval) Interval {
	switch {
	case x.IsEmpty() || y.IsEmpty() || z.IsEmpty():
		return Empty()
	case x.isZero() || y.isZero():
		return z
	case x.straddlesZero() && y.straddlesZero():
		return Interval{
			min(round.FMADown(x.Lo, y.Hi, z.Lo), round.FMADown(x.Hi, y.Lo, z.Lo)),
			max(round.FMAUp(x.Lo, y.Lo, z.Hi), round.FMAUp(x.Hi, y.Hi, z.Hi)),
		}
	}
	xLeast, yLeast, xMost, yMost := extremeFactors(x, y)
	return Interval{round.FMADown(xLeast, yLeast, z.Lo), round.FMAUp(xMost, yMost, z.Hi)}
}

// extremeFactors returns the ends of x = [a,b] and y = [c,d] whose products
// are the least and the greatest:
//
//	           y ≥ 0      y ≤ 0      c < 0 < d
//	x ≥ 0      ac, bd     bc, ad     bc, bd
//	x ≤ 0      ad, bc     bd, ac     ad, ac
//	a < 0 < b  ad, bd     bc, ac     (the caller's)
//
// As neither interval is {0}, no entry multiplies zero by infinity.
func extremeFactors(x, y Interval) (xLeast, yLeast, xMost, yMost float64) {
	a, b, c, d := x.Lo, x.Hi, y.Lo, y.Hi
	switch {
	case a >= 0 && c >= 0:
		return a, c, b, d
	case a >= 0 && d <= 0:
		return b, c, a, d
	case a >= 0:
		return b, c, b, d
	case b <= 0 && c >= 0:
		return a, d, b, c
	case b <= 0 && d <= 0:
		return b, d, a, c
	case b <= 0:
		return a, d, a, c
	case c >= 0:
		return a, d, b, d
	}
	return b, c, a, c
}

// Div returns the hull of x/y over the members of y other than zero.
func (x Interval) Div(y Interval) Interval {
	switch {
	case x.IsEmpty() || y.IsEmpty() || y.isZero():
		return Empty()
	case x.isZero():
		return Interval{}
	case y.straddlesZero():
		return Entire()
	case y.Hi <= 0:
		x, y = x.Neg(), y.Neg()
	}
	// Now y ≥ 0. If it starts at zero, dividing by +0 gives the right infinity.
	near, far := math.Abs(y.Lo), y.Hi
	switch {
	case x.Lo >= 0:
		return Interval{round.DivDown(x.Lo, far), round.DivUp(x.Hi, near)}
	case x.Hi <= 0:
		return Interval{round.DivDown(x.Lo, near), round.DivUp(x.Hi, far)}
	}
	return Interval{round.DivDown(x.Lo, near), round.DivUp(x.Hi, near)}
}

// DivPair is the two-piece division of Newton's method, IEEE 1788's
// mulRevToPair(y, x): it encloses all q with q·b = a for some a in x and b in
// y. If one piece is enough, the second is empty.
func (x Interval) DivPair(y Interval) (left, right Interval) {
	switch {
	case x.Contains(0) && y.Contains(0):
		return Entire(), Empty()
	case x.IsEmpty() || !y.straddlesZero():
		return x.Div(y), Empty()
	}
	left, right = x.Div(Interval{y.Lo, 0}), x.Div(Interval{0, y.Hi})
	if x.Hi < 0 {
		return right, left
	}
	return left, right
}

// Recip returns 1/x.
func (x Interval) Recip() Interval { return Interval{1, 1}.Div(x) }

// Sqr returns x², which unlike x.Mul(x) is never negative.
func (x Interval) Sqr() Interval {
	if x.IsEmpty() {
		return Empty()
	}
	least, most := x.Mig(), x.Mag()
	return Interval{round.MulDown(least, least), round.MulUp(most, most)}
}

// Sqrt returns the square roots of the members of x that are not negative.
func (x Interval) Sqrt() Interval {
	if x.IsEmpty() || x.Hi < 0 {
		return Empty()
	}
	return Interval{round.SqrtDown(max(x.Lo, 0)), round.SqrtUp(x.Hi)}
}

func (x Interval) isZero() bool { return x.Lo == 0 && x.Hi == 0 }

func (x Interval) straddlesZero() bool { return x.Lo < 0 && x.Hi > 0 }
