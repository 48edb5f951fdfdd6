package main

import "math"

// op is what a formula does, in every lane.
type op uint8

const (
	// These have no operands.
	opConstant  op = iota // the same bits in every lane
	opTruth               // a constant mask, which never reaches a machine
	opLoad                // a number for each lane, from memory
	opBroadcast           // one number for all lanes, from memory
	opInUse               // the mask of the lanes that the batch has
	opRegister            // a variable of a loop that is laid out by hand

	// Whole numbers exist only while compiling.
	opInteger
	opLane          // the index of the lane
	opCount         // the number of lanes in use
	opCountPlusLane // their sum

	// These round to nearest, or upward in a kernel that does.
	opAdd
	opSub
	opMul
	opDiv
	opFMA  // a·b + c
	opFMS  // a·b − c
	opFNMA // −a·b + c

	opAtLeast // a if a > b, else b
	opAtMost  // a if a < b, else b
	opAnd
	opOr
	opXor
	opShiftRight // by the formula's bits
	opSelect     // mask ? a : b
	opOrZero     // mask ? a : 0
	opFusible    // marks a product that Go may fuse with a sum; it never reaches a machine

	opPacking // from a mask, the order that puts its lanes first
	opPack    // b in the order a

	// These give masks. Comparisons are false for NaN.
	opLess
	opLessOrEqual
	opEqual
	opLessAsInteger
	opBoth
	opEither
	opButNot
	opNot
)

// formula is a value in every lane. Equal formulas are the same pointer, so each is computed once.
type formula struct {
	op   op
	args [3]*formula
	bits uint64
	at   address
}

var (
	formulas = map[formula]*formula{}
	// serial numbers the formulas as they first come up, which is the order of the source.
	serial = map[*formula]int{}
)

func intern(f formula) *formula {
	if formulas[f] == nil {
		formulas[f], serial[&f] = &f, len(serial)
	}
	return formulas[f]
}

func (f *formula) operands() []*formula {
	n := 0
	for n < len(f.args) && f.args[n] != nil {
		n++
	}
	return f.args[:n]
}

func (f *formula) isMask() bool    { return f.op >= opLess || f.op == opInUse }
func (f *formula) isLeaf() bool    { return f.args[0] == nil }
func (f *formula) number() float64 { return math.Float64frombits(f.bits) }

const signBit = 1 << 63

var (
	always = intern(formula{op: opTruth, bits: 1})
	never  = intern(formula{op: opTruth})
	inUse  = intern(formula{op: opInUse})
	lane   = intern(formula{op: opLane})
	count  = intern(formula{op: opCount})
	zero   = number(0)
)

func bits(b uint64) *formula        { return intern(formula{op: opConstant, bits: b}) }
func number(x float64) *formula     { return bits(math.Float64bits(x)) }
func integer(n int) *formula        { return intern(formula{op: opInteger, bits: uint64(n)}) }
func load(at address) *formula      { return intern(formula{op: opLoad, at: at}) }
func broadcast(at address) *formula { return intern(formula{op: opBroadcast, at: at}) }

func truth(holds bool) *formula {
	if holds {
		return always
	}
	return never
}

// rounded takes the mark off a product, as a conversion to float64 does.
func rounded(f *formula) *formula {
	if f.op == opFusible {
		return f.args[0]
	}
	return f
}

func apply(o op, args ...*formula) *formula {
	f := formula{op: o}
	for i, arg := range args {
		f.args[i] = rounded(arg)
	}
	return intern(f)
}

// The functions below simplify as they build, and never change a bit of a number by it.

func isNegation(f *formula) bool { return f.op == opXor && f.args[1] == bits(signBit) }

func negate(f *formula) *formula {
	switch {
	case f.op == opFusible:
		return apply(opFusible, negate(f.args[0]))
	case f.op == opConstant:
		return bits(f.bits ^ signBit)
	case isNegation(f):
		return f.args[0]
	}
	return apply(opXor, f, bits(signBit))
}

func abs(f *formula) *formula {
	if f = rounded(f); isNegation(f) {
		f = f.args[0]
	}
	return apply(opAnd, f, bits(signBit-1))
}

func multiply(a, b *formula) *formula {
	if b.op == opConstant {
		a, b = b, a
	}
	if b.op == opConstant {
		return number(float64(a.number() * b.number()))
	}
	if a.op == opConstant && isNegation(b) {
		return multiply(negate(a), negate(b))
	}
	switch a {
	case number(1):
		return b
	case number(-1):
		return negate(b)
	}
	return apply(opFusible, apply(opMul, a, b))
}

// add and subtract round to nearest.
func add(a, b *formula) *formula {
	switch {
	case a.op == opConstant && b.op == opConstant:
		return number(a.number() + b.number())
	case isNegation(b):
		return apply(opSub, a, negate(b))
	case isNegation(a):
		return apply(opSub, b, negate(a))
	}
	return apply(opAdd, a, b)
}

func subtract(a, b *formula) *formula {
	if isNegation(b) || b.op == opConstant {
		return add(a, negate(b))
	}
	return apply(opSub, a, b)
}

// divide multiplies where the divisor is a power of two, as Go's compiler does.
func divide(a, b *formula) *formula {
	if fraction, _ := math.Frexp(b.number()); b.op == opConstant && fraction == 0.5 {
		return multiply(a, number(1/b.number()))
	}
	return apply(opDiv, a, b)
}

func fma(a, b, c *formula) *formula {
	switch {
	case isNegation(a):
		return apply(opFNMA, a.args[0], b, c)
	case isNegation(c):
		return apply(opFMS, a, b, c.args[0])
	}
	return apply(opFMA, a, b, c)
}

func compare(o op, a, b *formula) *formula {
	switch {
	case a.op == opConstant && b.op == opConstant:
		return truth(a.number() < b.number() && o != opEqual || a.number() == b.number() && o != opLess)
	case isNegation(a) && isNegation(b):
		return compare(o, negate(b), negate(a))
	case isNegation(a) && b == zero:
		return compare(o, zero, negate(a))
	case isNegation(b) && a == zero:
		return compare(o, negate(b), zero)
	}
	return apply(o, a, b)
}

func not(m *formula) *formula {
	switch m.op {
	case opTruth:
		return truth(m == never)
	case opNot:
		return m.args[0]
	}
	return apply(opNot, m)
}

func both(a, b *formula) *formula {
	switch {
	case a == never, b == always, a == b:
		return a
	case b == never, a == always:
		return b
	case a.op == opNot && b.op == opNot:
		return not(either(not(a), not(b)))
	case a.op == opNot:
		return apply(opButNot, b, not(a))
	case b.op == opNot:
		return apply(opButNot, a, not(b))
	}
	return apply(opBoth, a, b)
}

func either(a, b *formula) *formula {
	switch {
	case a == always, b == never, a == b:
		return a
	case b == always, a == never:
		return b
	case a.op == opNot || b.op == opNot:
		return not(both(not(a), not(b)))
	}
	return apply(opEither, a, b)
}

// choose is mask ? a : b.
func choose(mask, a, b *formula) *formula {
	switch {
	case mask == always, a == b:
		return a
	case mask == never:
		return b
	case mask.op == opNot:
		return choose(not(mask), b, a)
	case isNegation(a) && isNegation(b):
		return negate(choose(mask, negate(a), negate(b)))
	case a.isMask() || a.op == opTruth:
		return either(both(mask, a), both(not(mask), b))
	}
	switch a, b = rounded(a), rounded(b); {
	case mask == compare(opLess, b, a):
		return apply(opAtLeast, a, b)
	case mask == compare(opLess, a, b):
		return apply(opAtMost, a, b)
	}
	// A switch leaves many variables alone in several of its cases, and one mask for those cases serves them all.
	maskOfA, aIfSo, aIfNot := asChoice(a)
	maskOfB, bIfSo, bIfNot := asChoice(b)
	switch {
	case aIfNot == b:
		return choose(both(mask, maskOfA), aIfSo, b)
	case aIfSo == b:
		return choose(both(mask, not(maskOfA)), aIfNot, b)
	case bIfSo == a:
		return choose(either(mask, maskOfB), a, bIfNot)
	case bIfNot == a:
		return choose(both(maskOfB, not(mask)), bIfSo, a)
	case b == zero:
		return apply(opOrZero, mask, a)
	}
	return apply(opSelect, mask, a, b)
}

// asChoice returns the arguments from which [choose] made f, or nils.
func asChoice(f *formula) (mask, a, b *formula) {
	switch f.op {
	case opSelect:
		return f.args[0], f.args[1], f.args[2]
	case opOrZero:
		return f.args[0], f.args[1], zero
	}
	return nil, nil, nil
}
