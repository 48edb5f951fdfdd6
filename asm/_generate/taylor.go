package main

import "math"

// shift leaves the Taylor coefficients at t in the scratch space.
//
// Step s does a[i] += |t|·a[i−1] for i = s…1, and these do not depend on one
// another. As many a[i] as fit stay in registers through all steps; such a
// block leaves the history of its last one for the next block to read.
func (k *kernel) shift() {
	defer k.scope()()
	t := k.centre(pieceT, 0)
	a := []pair{k.pair()} // a[0] is the coefficient just before the block
	// An even block size keeps the parity of an index known here.
	for range (k.registers() - k.used) / 4 * 2 {
		a = append(a, k.pair())
	}

	k.loadTerm(a[0], terms, 0, termHead)
	k.storePair(work, 0, coefficient, a[0])
	k.offset(term, terms, 0)
	k.offset(entry, work, 0)
	k.offset(remaining, degree, 0)
	k.unlessZero(remaining, func() {
		k.shiftBlock(a, t, true)
		k.unlessZero(remaining, func() {
			next := k.newLabel("block")
			k.label(next)
			k.shiftBlock(a, t, false)
			k.jumpIf(remaining, greater, 0, next)
		})
	})
}

// shiftBlock takes a[1:] through all their steps. Before the first block comes
// the leading coefficient, which never changes and so has no history.
func (k *kernel) shiftBlock(a []pair, t centre, first bool) {
	size := len(a) - 1
	last := a[size]
	step := func(top int) {
		for i := top; i > 0; i-- {
			k.fma(a[i].up, t.size, a[i-1].up, a[i].up)
			k.fma(a[i].neg, t.size, a[i-1].neg, a[i].neg)
		}
	}

	// The triangle, in which each step brings in one more coefficient.
	exits := make([]string, size+1)
	for i := 1; i <= size; i++ {
		k.loadTerm(last, term, i, termHead)
		switch {
		case i%2 == 1:
			k.mirror(a[i], last, t)
		case i < size:
			k.move(a[i].up, last.up)
			k.move(a[i].neg, last.neg)
		}
		if !first {
			k.loadPair(a[0], entry, i, beside)
		}
		step(i)
		exits[i] = k.newLabel("store")
		k.jumpIf(remaining, equal, i, exits[i])
	}

	// The rectangle, in which the whole block is busy.
	k.offset(cursor, entry, (size+1)*k.entrySize())
	k.offset(count, remaining, -size)
	k.repeat(count, func() {
		if !first {
			k.loadPair(a[0], cursor, 0, beside)
		}
		k.storePair(cursor, 0, beside, last)
		step(size)
		k.offset(cursor, cursor, k.entrySize())
	})

	for i := size; i > 0; i-- {
		k.label(exits[i])
		result := a[i]
		if i%2 == 1 {
			result = a[0]
			k.mirror(result, a[i], t)
		}
		k.storePair(entry, i, coefficient, result)
	}
	k.offset(term, term, size*termSize)
	k.offset(entry, entry, size*k.entrySize())
	k.offset(remaining, remaining, -size)
}

// enclose turns the Taylor coefficients into the outputs of asm.Pieces.
func (k *kernel) enclose() {
	defer k.scope()()
	toLeft, toRight := k.input(pieceLo, 0), k.input(pieceHi, 0)
	free := k.scope()
	t, least := k.input(pieceT, 0), k.number(0x1p-1022)
	k.op(sub, toLeft, t, toLeft)
	k.op(sub, toRight, toRight, t)
	k.op(larger, toLeft, toLeft, least)
	k.op(larger, toRight, toRight, least)
	free()

	zero := k.bits(0)
	left, right, leftDeriv, rightDeriv := k.zeroPair(), k.zeroPair(), k.zeroPair(), k.zeroPair()
	a := k.pair()
	// outward sets p to p·[0, reach] + c, and inward to p·[−reach, 0] + c.
	outward := func(p pair, reach vec, c pair) {
		k.op(larger, p.up, p.up, zero)
		k.op(larger, p.neg, p.neg, zero)
		k.fma(p.up, p.up, reach, c.up)
		k.fma(p.neg, p.neg, reach, c.neg)
	}
	inward := func(p pair, reach vec, c pair) {
		defer k.scope()()
		wasUp := k.vec()
		k.op(larger, wasUp, p.up, zero)
		k.op(larger, p.up, p.neg, zero)
		k.fma(p.up, p.up, reach, c.up)
		k.fma(p.neg, wasUp, reach, c.neg)
	}
	hull := func(f field, p, q pair) {
		k.op(larger, p.up, p.up, q.up)
		k.op(larger, p.neg, p.neg, q.neg)
		k.op(add, p.up, p.up, zero)
		k.op(add, p.neg, p.neg, zero)
		k.output(f, 0, p)
	}

	k.offset(entry, work, 0)
	k.offset(count, degree, 0)
	k.unlessZero(count, func() {
		k.repeat(count, func() {
			k.loadPair(a, entry, 0, coefficient)
			inward(left, toLeft, a)
			outward(right, toRight, a)
			inward(leftDeriv, toLeft, left)
			outward(rightDeriv, toRight, right)
			k.offset(entry, entry, k.entrySize())
		})
	})
	k.output(pieceLeft, 0, left)
	k.output(pieceRight, 0, right)
	hull(pieceDeriv, leftDeriv, rightDeriv)

	k.loadPair(a, entry, 0, coefficient)
	k.output(pieceValue, 0, a)
	inward(left, toLeft, a)
	outward(right, toRight, a)
	hull(pieceRange, left, right)

	// The k-th derivative is k! times the middle of the k-th coefficient.
	for i, halfFactorial := range []float64{0.5, 1, 3} {
		k.loadPair(a, entry, -1-i, coefficient)
		k.op(sub, a.up, a.up, a.neg)
		k.constant(a.neg, math.Float64bits(halfFactorial))
		k.op(mul, a.up, a.up, a.neg)
		k.store(k.at(pieceD1+field(i), 0), a.up)
	}
}
