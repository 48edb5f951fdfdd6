package judge

import (
	"math"
	"math/big"
	"slices"
)

// In the paper's family, S is taken at X, the larger magnitude of the domain's ends,
// and the probes between lo+μ and hi−μ are the points k+½.
//
// A probe is the exact sum of a base and an offset. Were it rounded, an
// enclosure that starts at a root could seem to have one beyond μ from it.

func (j *Judge) reach() float64 { return max(-j.c.Lo, j.c.Hi) }

// looseLimit returns 2T, with a relative error below 2^−46.
func (j *Judge) looseLimit() float64 {
	if j.size == 0 {
		for _, c := range slices.Backward(j.p.coef) {
			j.size = j.size*j.reach() + math.Abs(c)
		}
	}
	return j.p.twiceT(j.size, j.tol.W)
}

func (f *format) twiceT(size, tolW float64) float64 {
	if share := f.noise * size; share > tolW {
		return 2 * share
	}
	return 2 * tolW
}

// hornerDoubt, times Σ|c_k|·X^k, bounds the error in comparing |p| with 2T at a
// probe. Horner's 2d roundings, and that of the probe, which counts d times, come
// to less than 3·56·2^−53. The rest covers the comparison's own roundings.
const hornerDoubt = 0x1p-45

func (j *Judge) probeWideInPaper(s span, mu float64) (probe float64, found bool) {
	left, right := j.horner(s.lo+mu, s.hi-mu)
	if j.isLooseInPaper(s.lo, mu, mu, left) {
		return s.lo + mu, true
	}
	if j.isLooseInPaper(s.hi, -mu, mu, right) {
		return s.hi - mu, true
	}
	for t := math.Floor(s.lo) + 0.5; compareGap(t, s.hi, mu) >= 0; t++ {
		if compareGap(s.lo, t, mu) < 0 {
			continue
		}
		if value, _ := j.horner(t, t); j.isLooseInPaper(t, 0, mu, value) {
			return t, true
		}
	}
	return 0, false
}

// horner estimates p at two points, in the time that it takes for one.
func (j *Judge) horner(x, y float64) (px, py float64) {
	for _, c := range slices.Backward(j.p.coef) {
		px, py = px*x+c, py*y+c
	}
	return px, py
}

// isLooseInPaper reports whether base+offset is a loose probe, given horner's estimate of p there.
func (j *Judge) isLooseInPaper(base, offset, mu, estimate float64) bool {
	limit := j.looseLimit()
	excess, doubt := math.Abs(estimate)-limit, hornerDoubt*j.size
	if excess < -doubt || j.nearRoot(base, offset, mu) {
		return false
	}
	return excess > doubt || j.exceedsExactly(base, offset)
}

// exceedsExactly reports whether |p(base+offset)| > 2T, in rational arithmetic.
func (j *Judge) exceedsExactly(base, offset float64) bool {
	t, x := new(big.Rat).Add(rational(base), rational(offset)), rational(j.reach())
	value, size := new(big.Rat), new(big.Rat)
	for _, c := range slices.Backward(j.p.coef) {
		value.Add(value.Mul(value, t), rational(c))
		size.Add(size.Mul(size, x), rational(math.Abs(c)))
	}
	half := value.Mul(value.Abs(value), big.NewRat(1, 2))
	return half.Cmp(rational(j.tol.W)) > 0 && half.Cmp(size.Mul(size, rational(j.p.noise))) > 0
}
