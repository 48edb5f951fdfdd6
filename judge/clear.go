package judge

import "math"

// A solver that promises only a tolerance h may give any point within h of Z. Distances are those of the
// complex plane, also for a real point, which may so stand for a pair of roots that close to the axis.

// isClear reports whether it is proved that no point of Z lies within h of the finite point z.
func (j *Judge) isClear(z complex128, h float64) bool {
	switch {
	case h == 0 && imag(z) == 0:
		return j.p.isOutside(real(z), j.epsilon) && !j.roundingExcuses(z)
	case h == 0:
		return j.p.residualAt(z).isOutside(j.epsilon) && !j.roundingExcuses(z)
	case imag(z) == 0 && j.nearRoot(real(z), 0, h):
		return false
	}
	// If the floats around a root come within h of z, the root itself is within this radius, unless it is
	// far. Halving keeps the sum finite, and the last factor outweighs the roundings.
	radius := (h + 2*j.p.diagonal(largerPart(z)/2+h/2)) * (1 + 0x1p-50)
	if radius > math.MaxFloat64 || len(j.far) > 0 && largerPart(z)+radius >= j.p.Largest() {
		return false
	}
	return j.p.discAvoidsZ(z, radius, j.epsilon)
}

// discAvoidsZ reports whether it is proved that the backward error exceeds ε on all of a closed disc.
func (p *polynomial) discAvoidsZ(centre complex128, radius, epsilon float64) bool {
	if p.overDisc(centre, radius).isOutside(epsilon) {
		return true
	}
	if p.newtonMeetsZ(centre, radius, epsilon) {
		return false
	}
	// That one bound is too coarse beside a multiple root. But where p has no root, log S − log|p|
	// is subharmonic, so the backward error is least on the rim.
	roots, proved := p.rootsWithin(centre, radius, epsilon)
	return proved && roots == 0
}

// newtonMeetsZ looks for a point of Z in a disc, by Newton's method from its centre.
// It proves nothing, and only spares the work of a proof that would fail.
func (p *polynomial) newtonMeetsZ(centre complex128, radius, epsilon float64) bool {
	at := []complex128{centre}
	for range 12 {
		if !p.residualAt(at[0]).isOutside(epsilon) {
			return true
		}
		if !p.improve(at, 0) {
			return false
		}
		if distance := modulus(at[0] - centre); distance > radius {
			onRim := centre + (at[0]-centre)*complex(radius/distance, 0)
			return isFinite(onRim) && !p.residualAt(onRim).isOutside(epsilon)
		}
	}
	return false
}

// rootsWellWithin tries to prove that no point of Z lies within h of a circle, and returns the number of roots inside it.
//
// If the circles h further in and h further out avoid Z and hold equally many roots, then the ring between them has no
// root, and so its backward error is least on them. Their radii are rounded by far less than the slack of their proofs.
func (p *polynomial) rootsWellWithin(centre complex128, radius, h, epsilon float64) (roots int, proved bool) {
	if h >= radius {
		return 0, false
	}
	roots, proved = p.rootsWithin(centre, radius-h, epsilon)
	if !proved || h == 0 {
		return roots, proved
	}
	further, proved := p.rootsWithin(centre, radius+h, epsilon)
	return roots, proved && further == roots
}
