package main

// shift leaves the Taylor coefficients at T in the scratch space.
//
// Step s does a[i] += |t|·a[i−1] for i = s…1, and these do not depend on one
// another. As many a[i] as fit stay in registers through all steps; such a
// block leaves the history of its last one for the next block to read.
func (k *kernel) shift() {
	defer k.scope()()
	t := k.centre("Pieces", 0)
	vectors, masks := k.registers()
	spare := vectors - len(k.held) + min(masks, 1) // the sign of t may be in a mask register
	// Two registers are for the terms and the history. An even size keeps the parity of an index known here.
	a := make([]list, 1+(spare-2)/4*2)
	for i := 1; i < len(a); i++ {
		a[i] = k.variables(2)
	}

	k.offset(term, terms, 0)
	k.offset(entry, work, 0)
	k.offset(remaining, degree, 0)
	k.set(k.coefficient(work, 0), k.head(0))
	k.unlessZero(remaining, func() {
		// Before the first block comes the leading coefficient, which never changes and so has no history.
		free, leading := k.scope(), k.coefficient(work, 0)
		if vectors-len(k.held)+min(masks, 1) > len(leading) { // one register is left for the terms
			held := k.variables(len(leading))
			k.set(held, leading)
			leading = held
		}
		k.shiftBlock(a, t, func(gp, int) list { return leading })
		free()
		k.unlessZero(remaining, func() {
			next := k.newLabel("block")
			k.label(next)
			k.shiftBlock(a, t, k.beside)
			k.jumpIf(remaining, greater, 0, next)
		})
	})
}

// shiftBlock takes a[1:] through all their steps, given what a[0] was at each.
func (k *kernel) shiftBlock(a []list, t list, history func(base gp, step int) list) {
	size := len(a) - 1
	step := func(top int) {
		for i := top; i > 0; i-- {
			k.set(a[i], k.twin("pair.multiplyAdd", 0, a[i-1], list{abs(t[0])}, a[i]))
		}
	}

	// The triangle, in which each step brings in one more coefficient.
	exits := make([]string, size+1)
	for i := 1; i <= size; i++ {
		k.set(a[i], k.twin("pair.mirrored", 0, k.head(i), t, index(i)))
		a[0] = history(work, i)
		step(i)
		exits[i] = k.newLabel("store")
		k.jumpIf(remaining, equal, i, exits[i])
	}

	// The rectangle, in which the whole block is busy.
	k.offset(cursor, work, (size+1)*k.entrySize())
	k.offset(steps, remaining, -size)
	k.repeat(steps, func() {
		k.set(k.beside(cursor, -size), a[size])
		a[0] = history(cursor, 0)
		step(size)
		k.offset(cursor, cursor, k.entrySize())
	})

	for i := size; i > 0; i-- {
		k.label(exits[i])
		k.set(k.coefficient(entry, i), k.twin("pair.mirrored", 0, a[i], t, index(i)))
	}
	k.offset(term, term, size*k.termSize())
	k.offset(entry, entry, size*k.entrySize())
	k.offset(remaining, remaining, -size)
}

// enclose turns the Taylor coefficients into the outputs of asm.Pieces.
func (k *kernel) enclose() {
	defer k.scope()()
	reach := k.twin("reachOf", 0)
	k.hold(zero, reach[0], reach[1])
	slopes := k.zeroed("slopes")

	low := numbersIn(k.typeOf("lowTerms")) / numbersIn(k.typeOf("pair"))
	k.offset(entry, work, 0)
	k.offset(steps, degree, 1-low)
	takeIn := func(n int, next func(sums list, c list) list) {
		sums := slopes
		for i := range n {
			sums = next(sums, k.coefficient(entry, i))
		}
		k.set(slopes, sums)
		k.offset(entry, entry, n*k.entrySize())
		k.offset(steps, steps, -n)
	}
	first := func(_, c list) list { return k.twin("slopesOf", 0, c) }
	next := func(sums, c list) list { return k.twin("slopes.next", 0, sums, reach, c) }
	k.unlessZero(steps, func() { takeIn(1, first) })
	// Each step swaps the bounds on the left, so after two they are back in their registers.
	k.whileAbove(steps, 1, func() { takeIn(2, next) })
	k.unlessZero(steps, func() { takeIn(1, next) })
	// For a low degree, steps is negative, and the zeros before the scratch space stand for the terms that are missing.
	k.addTimes(entry, steps, k.entrySize())
	var lowTerms list
	for order := range low {
		lowTerms = append(lowTerms, k.coefficient(entry, low-1-order)...)
	}
	k.lastBlock = true
	k.twin("slopes.finish", 0, slopes, reach, lowTerms)
}

// shiftPrecisely is shift in double-double arithmetic, with the tails kept beside the coefficients.
func (k *kernel) shiftPrecisely() {
	defer k.scope()()
	t := k.centre("Pieces", 0)
	eachEntry := func(f func(parity int) list, to func(gp, int) list) {
		step := func(parity int) {
			k.set(to(entry, 0), f(parity))
			k.offset(entry, entry, k.entrySize())
		}
		k.offset(term, terms, 0)
		k.offset(entry, work, 0)
		step(0)
		k.alternate(step, func(int) {})
	}
	eachEntry(func(parity int) list { return k.twin("Term.long", 0, k.term(0), t, index(parity)) }, k.entry)

	k.offset(entry, work, 0)
	k.offset(remaining, degree, 0)
	k.clear(term) // it counts the steps
	k.unlessZero(remaining, func() {
		k.repeat(remaining, func() {
			k.offset(entry, entry, k.entrySize())
			k.offset(term, term, 1)
			k.offset(cursor, entry, 0)
			k.offset(steps, term, 0)
			k.repeat(steps, func() {
				k.set(k.entry(cursor, 0), k.twin("long.multiplyAdd", 0, k.entry(cursor, -1), list{abs(t[0])}, k.entry(cursor, 0)))
				k.offset(cursor, cursor, -k.entrySize())
			})
		})
	})

	eachEntry(func(parity int) list {
		return k.twin("pair.mirrored", 0, k.twin("long.collapse", 0, k.entry(entry, 0)), t, index(parity))
	}, k.coefficient)
}
