package judge

// rootsWithin tries to prove that a circle avoids Z, and returns the number of roots inside it.
//
// It covers the circle with small discs, in order, on each of which p stays outside Z
// and turns by less than 45° from its value at the centre. Those values then differ
// by less than 90° from one to the next, so their quadrants show how often p winds
// round 0. By the argument principle, that is the number of roots.
//
// The discs hold no root, and reach past the circle by more than the diagonal
// between the format's floats, so it also avoids the floats next to each root.
func (p *polynomial) rootsWithin(centre complex128, radius, epsilon float64) (roots int, proved bool) {
	reach := modulus(centre) + radius
	if !(reach < p.Largest()/4) {
		return 0, false
	}
	r := rim{p: p, centre: centre, radius: radius, epsilon: epsilon, slack: max(0x1p-48*reach+0x1p-1070, p.diagonal(reach))}
	quarters := [...]complex128{1, 1i, -1, -1i}
	for _, t := range [...]float64{0, 0.4, 0.2, 0.65, 0.1, 0.3, 0.5, 0.8} {
		for _, quarter := range quarters {
			if !p.residualAt(r.at(quarter, t)).isOutside(epsilon) {
				return 0, false // most circles fail this early, and cheaply
			}
		}
	}
	for _, quarter := range quarters {
		if !r.cover(quarter, 0, 1) {
			return 0, false
		}
	}
	turns := 0
	for i, quadrant := range r.quadrants {
		turns += (r.quadrants[(i+1)%len(r.quadrants)]-quadrant+5)%4 - 1 // −1, 0 or 1
	}
	return turns / 4, true
}

type rim struct {
	p               *polynomial
	centre          complex128
	radius, epsilon float64
	slack           float64 // far more than the rounding of a point on the rim
	quadrants       []int   // of p, on each disc so far
}

// at returns the point for a t from 0 to 1 on a quarter of the circle. It uses
// (1−t² + 2ti)/(1+t²), which needs no sine, and moves at a speed of at most 2.
func (r *rim) at(quarter complex128, t float64) complex128 {
	scale := r.radius / (1 + t*t)
	return r.centre + quarter*complex(scale*(1-t*t), scale*2*t)
}

// shortestArc bounds the work on a circle that comes close to Z.
const shortestArc = 0x1p-14

func (r *rim) cover(quarter complex128, from, to float64) bool {
	middle := (from + to) / 2
	z := r.at(quarter, middle)
	if to-from < shortestArc || !r.p.residualAt(z).isOutside(r.epsilon) {
		return false
	}
	// sin 45° is above 0.7.
	if d := r.p.overDisc(z, r.radius*(to-from)+r.slack); d.isOutside(r.epsilon) && d.variation < 0.7*d.estimate {
		below := bit(imag(d.centre) < 0)
		r.quadrants = append(r.quadrants, 2*below+(below^bit(real(d.centre) < 0)))
		return true
	}
	return r.cover(quarter, from, middle) && r.cover(quarter, middle, to)
}
