package main

import (
	"fmt"
	"math"
)

const batchLanes = 8

// field is the position of a vector in asm.Pieces or asm.Points. Bounds take
// two: the lower, then the upper.
type field int

const (
	pieceLo, pieceHi, pieceT          field = 0, 1, 2
	pieceRange, pieceValue            field = 3, 5
	pieceLeft, pieceRight, pieceDeriv field = 7, 9, 11
	pieceD1, pieceD2, pieceD3         field = 13, 14, 15
	pointT, pointValue, pointD1       field = 0, 1, 3
)

// The layout of asm.Term, in bytes.
const (
	termHead = 0
	termTail = 16
	termSize = 32
)

// An entry of the scratch space is two pairs of registers: a Taylor
// coefficient, and what the kernel at hand keeps beside it.
const (
	coefficient = 0
	beside      = 2
)

const signBit = 1 << 63

// pair holds an interval as its upper bound and its negated lower bound, so
// that rounding upward widens both ends.
type pair struct{ up, neg vec }

func (p pair) negated() pair { return pair{p.neg, p.up} }

// kernel adds to a machine what all kernels share.
type kernel struct {
	machine
	suffix string
	used   int // vector registers handed out
	labels int
}

// function emits body once, in a loop that gives it groups registers' worth of lanes at a time.
func (k *kernel) function(name string, groups int, body func()) {
	k.used, k.labels = 0, 0
	k.begin(name + k.suffix)
	if step := groups * k.lanes(); step < batchLanes {
		k.label("lanes_left")
		body()
		k.offset(batch, batch, 8*step)
		k.offset(lanesLeft, lanesLeft, -step)
		k.jumpIf(lanesLeft, greater, 0, "lanes_left")
	} else {
		body()
	}
	k.end()
}

// vec hands out a register, which is taken back by the next scope to end.
func (k *kernel) vec() vec {
	if k.used == k.registers() {
		panic("out of vector registers")
	}
	k.used++
	return vec(k.used - 1)
}

func (k *kernel) pair() pair { return pair{k.vec(), k.vec()} }

// scope returns a function that frees the registers handed out from now on.
func (k *kernel) scope() func() {
	used := k.used
	return func() { k.used = used }
}

func (k *kernel) bits(bits uint64) vec {
	v := k.vec()
	k.constant(v, bits)
	return v
}

func (k *kernel) number(x float64) vec { return k.bits(math.Float64bits(x)) }
func (k *kernel) zeroPair() pair       { return pair{k.bits(0), k.bits(0)} }

func (k *kernel) newLabel(name string) string {
	k.labels++
	return fmt.Sprintf("%s_%d", name, k.labels)
}

// repeat runs body as often as counter says, which is at least once.
func (k *kernel) repeat(counter gp, body func()) {
	top := k.newLabel("loop")
	k.label(top)
	body()
	k.offset(counter, counter, -1)
	k.jumpIf(counter, greater, 0, top)
}

// unlessZero runs body if the register is positive.
func (k *kernel) unlessZero(r gp, body func()) {
	skip := k.newLabel("skip")
	k.jumpIf(r, atMost, 0, skip)
	body()
	k.label(skip)
}

// at addresses a field of the batch, for the group-th register's worth of lanes.
func (k *kernel) at(f field, group int) mem {
	return mem{batch, 8 * (int(f)*batchLanes + group*k.lanes())}
}

func (k *kernel) input(f field, group int) vec {
	v := k.vec()
	k.load(v, k.at(f, group))
	return v
}

// output stores p as lower and upper bounds.
func (k *kernel) output(f field, group int, p pair) {
	defer k.scope()()
	lower := k.bits(signBit)
	k.op(xor, lower, lower, p.neg)
	k.store(k.at(f, group), lower)
	k.store(k.at(f+1, group), p.up)
}

func (k *kernel) entrySize() int { return 4 * 8 * k.lanes() }

func (k *kernel) slot(base gp, index, slot int) mem {
	return mem{base, index*k.entrySize() + slot*8*k.lanes()}
}

func (k *kernel) loadPair(p pair, base gp, index, slot int) {
	k.load(p.up, k.slot(base, index, slot))
	k.load(p.neg, k.slot(base, index, slot+1))
}

func (k *kernel) storePair(base gp, index, slot int, p pair) {
	k.store(k.slot(base, index, slot), p.up)
	k.store(k.slot(base, index, slot+1), p.neg)
}

func (k *kernel) loadTerm(p pair, base gp, index, part int) {
	k.broadcast(p.up, mem{base, index*termSize + part})
	k.broadcast(p.neg, mem{base, index*termSize + part + 8})
}

// centre is a point t as |t| and a mask of the lanes where t is negative.
type centre struct{ size, negative vec }

func (k *kernel) centre(f field, group int) centre {
	c := centre{k.input(f, group), k.vec()}
	defer k.scope()()
	k.signMask(c.negative, c.size)
	k.op(and, c.size, c.size, k.bits(signBit-1))
	return c
}

// mirror sets d to −s in the lanes where the centre is negative, and to s elsewhere.
func (k *kernel) mirror(d, s pair, c centre) {
	k.choose(d.up, c.negative, s.neg, s.up)
	k.choose(d.neg, c.negative, s.up, s.neg)
}

// alternate runs step for the terms 1, 2, … degree, with the register term
// pointing at each, and then finish, which learns whether the degree is odd.
func (k *kernel) alternate(step, finish func(odd bool)) {
	top, evenEnd, oddEnd, done := k.newLabel("pairs"), k.newLabel("even"), k.newLabel("odd"), k.newLabel("done")
	k.offset(term, terms, 0)
	k.offset(count, degree, 0)
	k.label(top)
	k.jumpIf(count, equal, 0, evenEnd)
	k.offset(term, term, termSize)
	step(true)
	k.jumpIf(count, equal, 1, oddEnd)
	k.offset(term, term, termSize)
	step(false)
	k.offset(count, count, -2)
	k.jumpIf(count, greater, 0, top)
	k.label(evenEnd)
	finish(false)
	k.jumpIf(count, equal, 0, done)
	k.label(oddEnd)
	finish(true)
	k.label(done)
}
