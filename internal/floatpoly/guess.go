package floatpoly

import (
	"math"
	"slices"
)

// Proving a root from a good guess takes one evaluation, and searching for it a few dozen. A polynomial has no more
// roots than its degree, so if guesses account for them all, there is no need to search.

// guesser proves roots from guesses.
type guesser struct {
	poly   []pair   // does not vanish at 0, and has no low parts
	proved []Root   // rising; the polynomial vanishes at each, or changes sign across it
	wide   widePoly // empty until it is needed
	spare  widePoly
	scaled []pair
}

// run proves what roots it can, and reports whether those are all the real ones, which are then simple.
func (g *guesser) run(coef, guesses []float64) (complete bool) {
	g.poly, g.proved, g.wide = slices.Grow(g.poly[:0], len(coef))[:len(coef)], g.proved[:0], g.wide[:0]
	for k, c := range coef {
		g.poly[k] = pair{hi: c}
	}
	for i, x := range guesses {
		// A guess that is off by a good part of the way to the next is one of a cluster, which Newton's method would not resolve.
		reach := math.Abs(x)
		if i > 0 {
			reach = min(reach, x-guesses[i-1])
		}
		if i+1 < len(guesses) {
			reach = min(reach, guesses[i+1]-x)
		}
		if reach > 0x1p-26*math.Abs(x) {
			g.try(x, reach/4)
		}
	}
	if len(coef) == 4 && len(g.proved) == 0 {
		g.try(outerRootOfCubic(g.poly), math.Inf(1))
	}
	if g.missing() == 2 && g.settlePair() {
		return true
	}
	if g.missing() == 1 {
		last := coef[0] / coef[len(coef)-1]
		for _, r := range g.proved {
			last /= -r.Lo
		}
		g.try(-last, math.Inf(1))
	}
	return g.missing() == 0
}

// missing returns the number of roots, real or not, that are not proved.
func (g *guesser) missing() int { return len(g.poly) - 1 - len(g.proved) }

// try looks for a new root within reach of x.
func (g *guesser) try(x, reach float64) {
	t := tangentAt(g.poly, x)
	if t.value == 0 && isModerate(x) && g.vanishesAt(x) {
		g.add(Root{x, x, 1})
		return
	}
	below, found := pin(g.poly, t, reach)
	if !found && !(0x1p-800 < t.doubt && t.doubt < 0x1p1000) && isModerate(x) {
		below, found = g.pinScaled(x, reach)
	}
	if found {
		g.add(Root{below, neighbour(below, 1), 1})
	}
}

// add keeps a root unless it was proved before. A float that is a root is no end of another's interval, where the sign is not 0.
func (g *guesser) add(r Root) {
	i := len(g.proved)
	for i > 0 && g.proved[i-1].Lo >= r.Lo {
		i--
	}
	if i == len(g.proved) {
		g.proved = append(g.proved, r)
	} else if g.proved[i].Lo != r.Lo {
		g.proved = slices.Insert(g.proved, i, r)
	}
}

func (g *guesser) widened() widePoly {
	if len(g.wide) == 0 {
		for _, c := range g.poly {
			g.wide = append(g.wide, widen(c.hi))
		}
	}
	return g.wide
}

// vanishesAt reports whether x is proved to be a root.
func (g *guesser) vanishesAt(x float64) (isRoot bool) {
	g.spare, isRoot = g.widened().divide(g.spare, widen(x))
	return isRoot
}

// pinScaled is pin for a place where the polynomial's values are beyond the range of floats.
func (g *guesser) pinScaled(x, reach float64) (below float64, found bool) {
	y, exp := Frexp(x)
	g.scaled = g.widened().scale(g.scaled, exp)
	below, found = pin(g.scaled, tangentAt(g.scaled, y), Ldexp(reach, -exp))
	below = Ldexp(below, exp)
	return below, found && isModerate(below) // Scaling then keeps neighbours so.
}

// outerRootOfCubic estimates the real root that is furthest from the mean of all three.
func outerRootOfCubic(p []pair) float64 {
	// In the distance h from the mean, the cubic is a multiple of h³ + a·h + b.
	inverse := 1 / p[3].hi
	t := tangentAt(p, p[2].hi*inverse*(-1.0/3))
	a, b := t.slope*inverse, math.Abs(t.value*inverse)
	// For a negative b, that root is a little below this start. A third of a float's bits are about those of its cube root.
	h := 1.1 * math.Float64frombits(math.Float64bits(b)/3+math.Float64bits(1)/3*2)
	if a < 0 {
		h = math.Sqrt(h*h - a)
	}
	for range 8 {
		value, slope := (h*h+a)*h-b, 3*h*h+a
		step := value * slope / (slope*slope - 3*h*value) // Halley's
		if h -= step; !(math.Abs(step) > 0x1p-14*h) {
			break
		}
	}
	return t.y - math.Copysign(h, t.value*inverse)
}
