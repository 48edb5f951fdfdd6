package intpoly

import "math/big"

// Root is a real root, in an interval that holds no other. The interval has 0 neither in it nor as an end,
// unless the root is 0.
type Root struct {
	Multiplicity int
	poly         Poly   // square-free, with this root
	lo, hi       sample // of poly: opposite in sign, or both the root itself
	stride       int    // how many bits the next step of refinement tries to gain
}

// Lo returns the lower end of the interval. It is below the root, unless the root is exact.
func (r *Root) Lo() Dyadic { return r.lo.x }

// Hi returns the upper end of the interval. It is above the root, unless the root is exact.
func (r *Root) Hi() Dyadic { return r.hi.x }

// IsExact reports whether Lo and Hi are the root itself. A dyadic root becomes exact only if refinement meets it.
func (r *Root) IsExact() bool { return r.lo.value.Sign() == 0 }

// cmp returns the sign of the root minus x.
func (r *Root) cmp(x Dyadic, budget *Budget) (int, error) {
	switch {
	case r.IsExact():
		return r.Lo().Cmp(x), nil
	case x.Cmp(r.Lo()) <= 0:
		return 1, nil
	case x.Cmp(r.Hi()) >= 0:
		return -1, nil
	}
	at, err := r.poly.sample(x, anyError, budget)
	return r.lo.value.Sign() * at.value.Sign(), err
}

// Refine narrows the interval until its width is at most 2^-bits of the size of either end.
// If the budget ends first, the interval is still valid, and a later call goes on from there.
//
// This is Abbott's quadratic interval refinement. The secant picks one cell out of 2^stride, and the signs at that cell's
// ends check the guess. A success doubles the stride, and a failure halves it, so that at worst it bisects.
func (r *Root) Refine(bits int, budget *Budget) error {
	for !r.IsExact() {
		width := r.Hi().Sub(r.Lo())
		missing := bits + 1 + width.magnitude() - min(r.Lo().magnitude(), r.Hi().magnitude())
		if missing <= 0 {
			break
		}
		stride := min(max(r.stride, 1), missing)
		hit, err := r.step(width, stride, min(2*stride, missing-stride), budget)
		if err != nil {
			return err
		}
		if hit {
			r.stride = max(r.stride, 2*stride)
		} else {
			r.stride = stride / 2
		}
	}
	return nil
}

// step tries to narrow the interval by stride bits, and always cuts off at least half a cell.
// It evaluates accurately enough for a next step of nextStride bits.
func (r *Root) step(width Dyadic, stride, nextStride int, budget *Budget) (hit bool, err error) {
	const margin = 4 // bits by which the errors of the values stay below the change across a cell
	cellChange := max(r.lo.value.magnitude(), r.hi.value.magnitude()) - stride
	for _, end := range []*sample{&r.lo, &r.hi} {
		if end.errExp > cellChange-margin {
			sharper, err := r.poly.sample(end.x, cellChange-2*margin, budget)
			if err != nil {
				return false, err
			}
			*end = sharper
		}
	}
	if err := budget.spend(4, mulCost(stride, stride)); err != nil {
		return false, err
	}
	cell := powerOfTwo(width.magnitude() - 1 - stride)
	errExp := cellChange - nextStride - 4*margin
	guess := r.secant(width, cell.exp, cellChange-margin)
	if err := r.cut(guess, errExp, budget); err != nil {
		return false, err
	}
	if guess.Cmp(r.Lo()) <= 0 {
		other := guess.Add(cell)
		err = r.cut(other, errExp, budget)
		return r.Hi().Cmp(other) <= 0, err
	}
	other := guess.Sub(cell)
	err = r.cut(other, errExp, budget)
	return r.Lo().Cmp(other) >= 0, err
}

// secant returns the multiple of 2^cellExp nearest to where the chord crosses zero, from values rounded to 2^valueExp.
func (r *Root) secant(width Dyadic, cellExp, valueExp int) Dyadic {
	const fraction = 4 // bits below the cell
	atLo, atHi := r.lo.value.floor(valueExp), r.hi.value.floor(valueExp)
	x := width.floor(cellExp - fraction)
	x.Quo(x.Mul(x, atLo), atHi.Sub(atLo, atHi))
	x.Add(x, r.Lo().floor(cellExp-fraction))
	x.Add(x, big.NewInt(1<<(fraction-1)))
	return adopt(x.Rsh(x, fraction), cellExp)
}

// cut moves one end of the interval to x, if x is inside.
func (r *Root) cut(x Dyadic, errExp int, budget *Budget) error {
	if x.Cmp(r.Lo()) <= 0 || x.Cmp(r.Hi()) >= 0 {
		return nil
	}
	at, err := r.poly.sample(x, errExp, budget)
	switch {
	case err != nil:
		return err
	case at.value.Sign() == 0:
		r.lo, r.hi = at, at
	case at.value.Sign() == r.lo.value.Sign():
		r.lo = at
	default:
		r.hi = at
	}
	return nil
}
