package main

import "math"

// long is an upper bound held as the exact sum of two numbers.
type long struct{ head, tail vec }

// multiplyAdd sets d to an upper bound of t·a + c. d may be a or c.
func (k *kernel) multiplyAdd(d long, t, sign vec, a, c long) {
	defer k.scope()()
	product, sum, rest, other := k.vec(), k.vec(), k.vec(), k.vec()
	k.op(mul, product, t, a.head)
	k.op(add, sum, c.head, product)
	k.op(sub, rest, c.head, sum)
	k.op(add, rest, rest, product)
	k.op(sub, other, product, sum)
	k.op(add, other, other, c.head)
	k.op(smaller, rest, rest, other)
	k.op(xor, product, product, sign)
	k.fma(product, t, a.head, product)
	k.op(add, rest, rest, product)
	k.op(add, rest, rest, c.tail)
	k.fma(d.tail, t, a.tail, rest)
	k.move(d.head, sum)
}

// collapse rounds head + tail up to one number, left in head. An overflow has
// made the sum NaN or +Inf, and gives +Inf.
func (k *kernel) collapse(head, tail vec) {
	k.op(add, head, head, tail)
	k.constant(tail, math.Float64bits(math.Inf(1)))
	k.op(smaller, head, head, tail)
}

// loadMirrored loads one part of the current term, mirrored if its index is odd.
func (k *kernel) loadMirrored(d pair, part int, t centre, odd bool) {
	if !odd {
		k.loadTerm(d, term, 0, part)
		return
	}
	defer k.scope()()
	plain := k.pair()
	k.loadTerm(plain, term, 0, part)
	k.mirror(d, plain, t)
}

// shiftPrecisely is shift in double-double arithmetic, with the tails kept
// beside the coefficients.
func (k *kernel) shiftPrecisely() {
	defer k.scope()()
	t, sign := k.centre(pieceT, 0), k.bits(signBit)
	head, tail := k.pair(), k.pair()
	source := long{k.vec(), k.vec()}
	nothing := func(bool) {}

	k.loadTerm(head, terms, 0, termHead)
	k.loadTerm(tail, terms, 0, termTail)
	k.storePair(work, 0, coefficient, head)
	k.storePair(work, 0, beside, tail)
	k.offset(entry, work, 0)
	k.alternate(func(odd bool) {
		k.offset(entry, entry, k.entrySize())
		k.loadMirrored(head, termHead, t, odd)
		k.loadMirrored(tail, termTail, t, odd)
		k.storePair(entry, 0, coefficient, head)
		k.storePair(entry, 0, beside, tail)
	}, nothing)

	k.offset(entry, work, 0)
	k.offset(remaining, degree, 0)
	k.set(term, 0) // counts the steps
	k.unlessZero(remaining, func() {
		k.repeat(remaining, func() {
			k.offset(entry, entry, k.entrySize())
			k.offset(term, term, 1)
			k.offset(cursor, entry, 0)
			k.offset(count, term, 0)
			k.repeat(count, func() {
				for side, a := range []long{{head.up, tail.up}, {head.neg, tail.neg}} {
					k.load(source.head, k.slot(cursor, -1, coefficient+side))
					k.load(source.tail, k.slot(cursor, -1, beside+side))
					k.load(a.head, k.slot(cursor, 0, coefficient+side))
					k.load(a.tail, k.slot(cursor, 0, beside+side))
					k.multiplyAdd(a, t.size, sign, source, a)
					k.store(k.slot(cursor, 0, coefficient+side), a.head)
					k.store(k.slot(cursor, 0, beside+side), a.tail)
				}
				k.offset(cursor, cursor, -k.entrySize())
			})
		})
	})

	finish := func(odd bool) {
		k.loadPair(head, entry, 0, coefficient)
		k.loadPair(tail, entry, 0, beside)
		k.collapse(head.up, tail.up)
		k.collapse(head.neg, tail.neg)
		result := head
		if odd {
			result = tail
			k.mirror(result, head, t)
		}
		k.storePair(entry, 0, coefficient, result)
		k.offset(entry, entry, k.entrySize())
	}
	k.offset(entry, work, 0)
	finish(false)
	k.alternate(finish, nothing)
}

// precisePoints is hornerPoints in double-double arithmetic.
func (k *kernel) precisePoints() {
	t, sign := k.centre(pointT, 0), k.vec()
	head, tail := k.pair(), k.pair()
	up, neg := long{head.up, tail.up}, long{head.neg, tail.neg}
	deriv := long{k.bits(0), k.bits(0)}
	k.constant(sign, signBit)
	k.loadTerm(head, terms, 0, termHead)
	k.loadTerm(tail, terms, 0, termTail)

	k.alternate(func(odd bool) {
		k.multiplyAdd(deriv, t.size, sign, deriv, up)
		for side, a := range []long{up, neg} {
			free := k.scope()
			c := long{k.termSide(termHead, side, t, odd), k.termSide(termTail, side, t, odd)}
			k.multiplyAdd(a, t.size, sign, a, c)
			free()
		}
	}, func(odd bool) {
		k.collapse(up.head, up.tail)
		k.collapse(neg.head, neg.tail)
		k.collapse(deriv.head, deriv.tail)
		k.outputPoint(0, t, head, deriv.head, odd, tail)
	})
}

// termSide returns a new register with one side of loadMirrored's pair.
func (k *kernel) termSide(part, side int, t centre, odd bool) vec {
	d := k.vec()
	defer k.scope()()
	both := k.pair()
	k.loadMirrored(both, part, t, odd)
	k.move(d, []vec{both.up, both.neg}[side])
	return d
}
