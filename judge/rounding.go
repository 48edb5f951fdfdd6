package judge

import (
	"math"
	"slices"
)

// No solver can do better than to round a root. So Z also holds the interval between the
// format's floats on either side of each real root, and the rectangle of such intervals around a
// complex one. That matters only if ε is tiny, or among subnormals, or at the range's end.

// roundingExcuses reports whether a point with too large a backward error may be in Z all the same.
func (j *Judge) roundingExcuses(z complex128) bool {
	// A root within √2 ulps of z makes |p(z)| at most S((1 + √2·ulp)·|z|) − S(|z|), which is below 2d·ulp·S.
	if j.epsilon >= float64(2*j.p.degree())*j.p.Ulp() && !j.p.isExtreme(z) {
		return false
	}
	return j.mayBeRoundedRoot(z)
}

// mayBeRoundedRoot is false only if z is proved to be in no root's interval or rectangle.
func (j *Judge) mayBeRoundedRoot(z complex128) bool {
	if j.standsForFarRoot(z) {
		return true
	}
	if !isFinite(z) {
		return false
	}
	for _, r := range j.roots {
		if imag(z) == 0 && j.p.RoundDown(r.Lo) <= real(z) && real(z) <= j.p.RoundUp(r.Hi) {
			return true
		}
	}
	return !j.allReal && j.p.mayHaveComplexRootBeside(z)
}

// mayHaveComplexRootBeside is false only if no root off the axis lies between the floats
// next to z. It looks at a disc of radius h that holds them all, where |p″| ≤ S″(|z|+h).
func (p *polynomial) mayHaveComplexRootBeside(z complex128) bool {
	v, _ := p.nearOrRho(modulus(z) + 2*p.Smallest())
	y := v.shrinkPoint(z)
	h := modulus(v.shrinkPoint(complex(p.gapAt(real(z)), p.gapAt(imag(z)))))*(1+0x1p-50) + floor
	reach := (modulus(y) + h) * (1 + 0x1p-50)

	var value, slope complex128  // p and p′ at y
	var size, rise, bend float64 // S, S′ and S″/2 at reach
	for _, c := range slices.Backward(v.coef) {
		value, slope = value*y+complex(c, 0), slope*y+value
		size, rise, bend = size*reach+(math.Abs(c)+floor), rise*reach+size, bend*reach+rise
	}
	// By Taylor's theorem a root in the disc makes |p(y)| ≤ h·|p′(y)| + h²·S″/2. Around a real y its
	// conjugate is there too, and interpolating p at both gives that without the first term.
	most := h * (h * bend)
	if imag(z) != 0 {
		most += h * (modulus(slope) + 2*v.doubt*rise) // the slope passes twice through Horner's rule
	}
	// The doubts cover the three passes that make bend, and the roundings here.
	return !(v.residualAt(y, modulus(y)).least > most*(1+4*v.doubt))
}
