package main

import "math"

// pointGroups is how many registers of points are worked on at once: Horner's
// rule on one alone would wait for each multiply-add to finish.
func (k *kernel) pointGroups() int { return min(2, batchLanes/k.lanes()) }

// hornerPoints evaluates the polynomial and estimates its derivative.
func (k *kernel) hornerPoints() {
	type group struct {
		t     centre
		value pair
		deriv vec
	}
	groups := make([]group, k.pointGroups())
	for i := range groups {
		groups[i] = group{k.centre(pointT, i), k.pair(), k.bits(0)}
		k.loadTerm(groups[i].value, terms, 0, termHead)
	}
	plain, mirrored := k.pair(), k.pair()

	k.alternate(func(odd bool) {
		k.loadTerm(plain, term, 0, termHead)
		for _, g := range groups {
			c := plain
			if odd {
				c = mirrored
				k.mirror(c, plain, g.t)
			}
			k.fma(g.deriv, g.deriv, g.t.size, g.value.up)
			k.fma(g.value.up, g.value.up, g.t.size, c.up)
			k.fma(g.value.neg, g.value.neg, g.t.size, c.neg)
		}
	}, func(odd bool) {
		for i, g := range groups {
			k.outputPoint(i, g.t, g.value, g.deriv, odd, mirrored)
		}
	})
}

// outputPoint undoes the mirroring, which negated the value if the degree is
// odd and the derivative if it is even.
func (k *kernel) outputPoint(group int, t centre, value pair, deriv vec, odd bool, spare pair) {
	if odd {
		k.mirror(spare, value, t)
		value = spare
	} else {
		k.constant(spare.neg, signBit)
		k.op(xor, spare.neg, spare.neg, deriv)
		k.choose(spare.up, t.negative, spare.neg, deriv)
		deriv = spare.up
	}
	k.output(pointValue, group, value)
	k.store(k.at(pointD1, group), deriv)
}

// hornerPieces fills asm.Pieces by Horner's rule in interval arithmetic.
func (k *kernel) hornerPieces() {
	t := k.input(pieceT, 0)
	point, piece := []vec{t}, []vec{k.input(pieceLo, 0), k.input(pieceHi, 0)}

	k.hornerPass(point, piece, func(value, slope pair) {
		k.output(pieceValue, 0, value)
		k.output(pieceLeft, 0, slope)
		k.output(pieceRight, 0, slope)
	})
	k.hornerPass(piece, piece, func(values, deriv pair) {
		k.output(pieceRange, 0, values)
		k.output(pieceDeriv, 0, deriv)
	})
	k.hornerPass(point, point, func(_, deriv pair) {
		k.store(k.at(pieceD1, 0), deriv.up)
		unknown := k.number(math.NaN())
		k.store(k.at(pieceD2, 0), unknown)
		k.store(k.at(pieceD3, 0), unknown)
	})
}

// hornerPass runs Horner's rule over the interval with the ends inner, and
// again on its partial sums over the interval with the ends outer.
func (k *kernel) hornerPass(inner, outer []vec, finish func(value, quotient pair)) {
	defer k.scope()()
	value, quotient, c := k.zeroPair(), k.zeroPair(), k.pair()
	lowest := k.number(math.Inf(-1))
	step := func(p pair, ends []vec, c pair) {
		defer k.scope()()
		next, corner := k.pair(), k.vec()
		bound := func(d vec, p pair, c vec) {
			k.move(d, lowest)
			for _, x := range ends {
				k.fma(corner, p.up, x, c)
				k.op(larger, d, corner, d)
				k.fnma(corner, p.neg, x, c)
				k.op(larger, d, corner, d)
			}
		}
		bound(next.up, p, c.up)
		bound(next.neg, p.negated(), c.neg)
		k.constant(corner, 0)
		k.op(add, p.up, next.up, corner)
		k.op(add, p.neg, next.neg, corner)
	}

	k.offset(term, terms, 0)
	k.offset(count, degree, 1)
	k.repeat(count, func() {
		k.loadTerm(c, term, 0, termHead)
		step(quotient, outer, value)
		step(value, inner, c)
		k.offset(term, term, termSize)
	})
	finish(value, quotient)
}
