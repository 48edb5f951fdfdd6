package family

import (
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// builder puts together a case outside the paper's family, reusing its memory.
//
// It multiplies factors in the case's precision and checks every operation. As long as none
// has rounded, the real roots are those of the factors. After that they are found
// from the coefficients, by exact root isolation.
//
// Every product that meets a sum is written float64(x*y), so that no compiler
// fuses the two: a case must be the same on every machine.
type builder struct {
	dice   // which also know the precision
	coef   []float64
	roots  []RealRoot // rising; all the real roots, if known
	known  bool
	lo, hi float64

	spare    []float64
	isolator floatpoly.Isolator
	isolated []floatpoly.Root
}

func newBuilder(p Precision) builder { return builder{dice: dice{precision: p}} }

// round finishes an operation in the case's precision. Rounding a sum or a product of two float32s
// first to float64 changes nothing, since that has more than twice the bits.
func (b *builder) round(x float64) float64 { return b.precision.Round(x) }

// start makes the polynomial a constant.
func (b *builder) start(constant float64) {
	b.coef, b.roots, b.known = append(b.coef[:0], constant), b.roots[:0], true
}

// setCoefficients makes the polynomial one whose roots are not known.
func (b *builder) setCoefficients(coef []float64) {
	b.coef, b.known = append(b.coef[:0], coef...), false
}

// roundCoefficients rounds them to the precision, where the roots are not known.
func (b *builder) roundCoefficients() {
	for k, c := range b.coef {
		b.coef[k] = b.round(c)
	}
}

func (b *builder) degree() int { return len(b.coef) - 1 }

// rounding says what to do with a product that the precision cannot hold.
type rounding bool

const (
	exactOnly rounding = false // leave the polynomial as it was
	rounded   rounding = true
)

// multiply multiplies the polynomial by a factor, and reports whether it did.
// The caller adds the factor's real roots.
func (b *builder) multiply(mode rounding, factor ...float64) bool {
	n := len(b.coef) + len(factor) - 1
	product := slices.Grow(b.spare[:0], n)[:n]
	clear(product)
	exact := b.known
	for i, f := range factor {
		if f == 0 {
			continue
		}
		row := product[i:][:len(b.coef)]
		for k, c := range b.coef {
			term, old := b.round(float64(f*c)), row[k]
			sum := b.round(old + term)
			// A product's error is a float, which FMA returns, unless the product is
			// tiny. A rounded sum fails to give back one of its operands.
			exact = exact && math.FMA(f, c, -term) == 0 && (math.Abs(term) > 0x1p-960 || c == 0) && sum-old == term && sum-term == old
			row[k] = sum
		}
	}
	if b.spare = product; !exact && mode == exactOnly {
		return false
	}
	b.coef, b.spare, b.known = product, b.coef, exact
	return true
}

// noteRoot records a real root of the factor that was last multiplied in.
func (b *builder) noteRoot(r float64) {
	i := len(b.roots)
	for i > 0 && b.roots[i-1].Lo >= r {
		i--
	}
	if i < len(b.roots) && b.roots[i].Lo == r {
		b.roots[i].Multiplicity++
	} else {
		b.roots = slices.Insert(b.roots, i, RealRoot{r + 0, r + 0, 1}) // adding 0 turns −0 into 0
	}
}

// addRoot multiplies by x − r.
func (b *builder) addRoot(mode rounding, r float64) bool {
	done := b.multiply(mode, -r, 1)
	if done {
		b.noteRoot(r)
	}
	return done
}

// addOpposites multiplies by x² − r², for an r whose square is a float.
func (b *builder) addOpposites(mode rounding, r float64) bool {
	done := b.multiply(mode, -r*r, 0, 1)
	if done {
		b.noteRoot(r)
		b.noteRoot(-r)
	}
	return done
}

// addPair multiplies by (x − re)² + im², with im ≠ 0. Where the factor's constant
// has to be rounded, its roots are still complex as long as that is above re².
func (b *builder) addPair(mode rounding, re, im float64) bool {
	constant := b.round(float64(re*re) + float64(im*im))
	if !(math.FMA(re, re, -constant) < 0) {
		if mode == exactOnly {
			return false
		}
		b.known = false
	}
	return b.multiply(mode, constant, -2*re, 1)
}

// addSmallRoot adds the root r or, if the product would not be exact, one that
// costs fewer bits. The root 0 costs none.
func (b *builder) addSmallRoot(r float64) {
	if !b.addRoot(exactOnly, r) && !b.addRoot(exactOnly, b.sign()) {
		b.coef = slices.Insert(b.coef, 0, 0)
		b.noteRoot(0)
	}
}

// scale turns p(x) into 2^k·p(x/2^j). The caller sees to it that no bit is lost.
func (b *builder) scale(j, k int) {
	for i, c := range b.coef {
		b.coef[i] = math.Ldexp(c, k-i*j)
	}
	for i := range b.roots {
		r := &b.roots[i]
		r.Lo = math.Ldexp(r.Lo, j)
		r.Hi = r.Lo
	}
	b.lo, b.hi = math.Ldexp(b.lo, j), math.Ldexp(b.hi, j)
}

// cover makes the domain hold every root.
func (b *builder) cover() {
	b.hi = rootBound(b.coef, b.precision)
	b.lo = -b.hi
}

// finish makes c the case that has been built, reusing c's slices.
func (b *builder) finish(c *Case, name Name, id int64) {
	*c = Case{Family: name, Precision: b.precision, ID: id, Lo: b.lo + 0, Hi: b.hi + 0, Coef: c.Coef[:0], realRoots: c.realRoots[:0], units: unitsOf(b.coef)}
	for _, v := range b.coef {
		c.Coef = append(c.Coef, v+0)
	}
	if b.known {
		c.realRoots = append(c.realRoots, b.roots...)
		return
	}
	b.isolated = b.isolator.Roots(b.isolated[:0], c.Coef)
	for _, r := range b.isolated {
		c.realRoots = append(c.realRoots, RealRoot(r))
	}
}
