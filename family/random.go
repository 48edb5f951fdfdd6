package family

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// randomSizes are the powers of two that suit each precision.
var randomSizes = [...]struct {
	spread          int // of the coefficients' sizes
	widest, closest int // a cluster is this much smaller than the reach of the roots
	product         int // the reach to the power of the degree stays below this, so that nothing overflows
}{
	Float64: {20, 4, 40, 1000},
	Float32: {9, 2, 18, 100},
}

// buildRandom makes polynomials as they come out of measurements and geometry:
// every coefficient has been rounded.
func buildRandom(b *builder, degree int, _ int64) {
	b.start(oneOf(&b.dice, 1, b.uniform(), b.uniform()))
	b.known = false
	sizes := &randomSizes[b.precision]
	switch shape := b.between(0, 7); shape {
	case 0, 1, 2:
		leading, spread := b.coef[0], [...]int{0, 0, sizes.spread}[shape]
		b.coef = b.coef[:0]
		for range degree {
			b.coef = append(b.coef, b.uniform()*floatpoly.PowerOfTwo(b.between(-spread, spread)))
		}
		b.coef = append(b.coef, leading)
	default:
		reach := min(oneOf[float64](&b.dice, 1, 1, 10, 1000), floatpoly.PowerOfTwo(sizes.product/degree))
		for b.degree() < degree {
			b.addRandomRoots(shape, degree-b.degree(), reach)
		}
	}
	b.cover()
	if b.oneIn(4) {
		b.lo, b.hi = oneOf[float64](&b.dice, 0, -1), 1 // the parameter of a curve or a ray
	}
}

// addRandomRoots adds at most so many roots, at or around one random place.
func (b *builder) addRandomRoots(shape, most int, reach float64) {
	sizes := &randomSizes[b.precision]
	centre, count, width := b.round(float64(reach*b.uniform())), 1, 0.0
	switch {
	case shape == 4 && most >= 2 && b.oneIn(2):
		b.addPair(rounded, centre, reach*b.uniform())
		return
	case shape == 5:
		centre = math.Abs(centre)
	case shape == 6 && b.oneIn(2): // a cluster
		count, width = b.between(2, 3), floatpoly.Ldexp(reach, -b.between(sizes.widest, sizes.closest))
	case shape == 7 && b.oneIn(2): // a multiple root, until rounding splits it
		count = b.between(2, 4)
	}
	for range min(count, most) {
		b.addRoot(rounded, b.round(centre+float64(width*b.uniform())))
	}
}
