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
	return looseLimit(j.size, j.tol.W)
}

func looseLimit(size, tolW float64) float64 {
	if share := noise * size; share > tolW {
		return 2 * share
	}
	return 2 * tolW
}

// hornerDoubt, times Σ|c_k|·X^k, bounds the error in comparing |p| with 2T at a
// probe. Horner's 2d roundings, and that of the probe, which counts d times, come
// to less than 3·56·2^−53. The rest covers the comparison's own roundings.
const hornerDoubt = 0x1p-45

func (j *Judge) probeWideInPaper(s span) {
	mu := j.margin()
	left, right := j.horner(s.lo+mu, s.hi-mu)
	if j.probe(s, s.lo, mu, left) || j.probe(s, s.hi, -mu, right) {
		return
	}
	for t := math.Floor(s.lo) + 0.5; compareGap(t, s.hi, mu) >= 0; t++ {
		if compareGap(s.lo, t, mu) >= 0 {
			if value, _ := j.horner(t, t); j.probe(s, t, 0, value) {
				return
			}
		}
	}
}

// horner estimates p at two points, in the time that it takes for one.
func (j *Judge) horner(x, y float64) (px, py float64) {
	for _, c := range slices.Backward(j.p.coef) {
		px, py = px*x+c, py*y+c
	}
	return px, py
}

// probe blames the span if base+offset is a loose probe, given horner's estimate of p there.
func (j *Judge) probe(s span, base, offset, estimate float64) bool {
	limit := j.looseLimit()
	excess, doubt := math.Abs(estimate)-limit, hornerDoubt*j.size
	if excess < -doubt || j.nearRoot(base, offset, j.margin()) || excess <= doubt && !j.exceedsExactly(base, offset) {
		return false
	}
	j.blameLoose(s, base+offset)
	return true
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
	return half.Cmp(rational(j.tol.W)) > 0 && half.Cmp(size.Mul(size, rational(noise))) > 0
}
