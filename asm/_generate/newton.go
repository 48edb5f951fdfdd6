package main

import "math"

// The position of each vector in asm.Newton, which the work register points at.
const (
	newtonNear, newtonNearDeriv, newtonTrust, newtonExpected field = 0, 1, 2, 3
	newtonBelow, newtonAbove                                 field = 4, 7
	newtonCurvature, newtonFacts                             field = 10, 11
)

// Its TolW and Narrow, which the terms register points at.
var newtonTolW, newtonNarrow = mem{terms, 0}, mem{terms, 8}

const (
	nudge        = 0x1p-1022
	noiseFactor  = 16
	vast         = 1024
	multipleBend = 0.25
)

// stepper emits the Newton step. Its helpers return their result in their first
// operand, or in a new register if their name says so.
type stepper struct {
	*kernel
	sign, zero, t, facts vec
}

func inNewton(f field) mem { return mem{work, 8 * int(f) * batchLanes} }

func (k stepper) newFrom(m mem) vec {
	v := k.vec()
	k.load(v, m)
	return v
}

func (k stepper) newOp(o arithmetic, a, b vec) vec {
	v := k.vec()
	k.op(o, v, a, b)
	return v
}

func (k stepper) apply(a vec, o arithmetic, b vec) vec {
	k.op(o, a, a, b)
	return a
}

func (k stepper) applyNumber(a vec, o arithmetic, x float64) vec {
	defer k.scope()()
	return k.apply(a, o, k.number(x))
}

func (k stepper) negate(a vec) vec { return k.apply(a, xor, k.sign) }
func (k stepper) abs(a vec) vec    { return k.apply(a, andNot, k.sign) }

func (k stepper) not(a vec) vec {
	defer k.scope()()
	return k.apply(a, xor, k.newOp(lessOrEqual, k.zero, k.zero))
}

func (k stepper) newPair(f field) pair {
	return pair{k.input(f+1, 0), k.negate(k.input(f, 0))}
}

// fact appends a comparison to the facts as their lowest bit.
func (k stepper) fact(holds vec) { k.apply(k.apply(k.facts, addInt, k.facts), subInt, holds) }

// newtonStep finds the facts from the highest bit down.
func (k *kernel) newtonStep() {
	s := stepper{k, k.bits(signBit), k.bits(0), k.input(pieceT, 0), k.bits(0)}
	positive := s.input(pieceValue, 0)
	s.op(less, positive, s.zero, positive)
	s.classify(positive)
	guess := s.predict()
	s.cut(newtonBelow, pieceLo, pieceLeft, positive, guess, true)
	s.cut(newtonAbove, pieceHi, pieceRight, positive, guess, false)
	k.store(inNewton(newtonFacts), s.facts)
	k.offset(work, work, 8*k.lanes())
}

func (k stepper) classify(positive vec) {
	defer k.scope()()
	below := func(p pair, limit vec) vec {
		return k.apply(k.apply(p.up, less, limit), or, k.apply(p.neg, less, limit))
	}
	for _, f := range []field{pieceRange, pieceDeriv} {
		free := k.scope()
		k.fact(below(k.newPair(f), k.zero))
		free()
	}
	k.fact(positive)

	value, limit := k.newPair(pieceValue), k.vec()
	noise := k.applyNumber(k.newOp(add, value.up, value.neg), mul, noiseFactor)
	k.move(limit, noise)
	k.apply(noise, and, k.applyNumber(limit, lessOrEqual, math.MaxFloat64))
	k.broadcast(limit, newtonTolW)
	k.fact(k.not(below(value, k.negate(k.apply(noise, larger, limit)))))

	width := k.apply(k.input(pieceHi, 0), sub, k.input(pieceLo, 0))
	narrow := k.newOp(andNot, k.t, k.sign)
	k.fma(narrow, narrow, k.number(0x1p-51), k.number(nudge))
	k.broadcast(limit, newtonNarrow)
	k.apply(k.apply(narrow, larger, limit), less, width)
	k.fact(k.not(k.apply(narrow, and, k.applyNumber(width, lessOrEqual, vast))))
}

func (k stepper) predict() vec {
	guess := k.vec()
	defer k.scope()()
	moved, w, back := k.newFrom(inNewton(newtonNear)), k.input(pieceValue, 0), k.vec()
	k.op(sub, moved, k.t, moved)

	free := k.scope()
	inverse, bend, spare := k.input(pieceD1, 0), k.input(pieceD2, 0), k.newFrom(inNewton(newtonNearDeriv))
	k.op(sub, spare, inverse, spare)
	k.replaceNaN(bend, k.apply(spare, div, moved))
	k.store(inNewton(newtonCurvature), bend)

	k.constant(spare, math.Float64bits(1))
	k.op(div, inverse, spare, inverse)
	k.load(spare, k.at(pieceValue+1, 0))
	k.op(mul, back, k.applyNumber(k.apply(w, add, spare), mul, 0.5), inverse)
	k.apply(k.apply(bend, mul, inverse), mul, back)

	k.load(spare, k.at(pieceD3, 0))
	twist := k.apply(k.apply(k.apply(inverse, mul, spare), mul, back), mul, back)
	k.stepToMultiple(spare, back, bend, twist)
	multiple := k.apply(k.number(multipleBend), less, k.newOp(andNot, bend, k.sign))
	k.fact(multiple)
	k.fma(back, back, k.apply(bend, larger, k.zero), back)
	k.blend(back, multiple, spare, back)
	free()

	k.op(sub, guess, k.t, back)
	wrong := k.apply(k.apply(w, mul, k.newFrom(inNewton(newtonExpected))), less, k.zero)
	slow := k.apply(k.apply(k.abs(moved), mul, k.newFrom(inNewton(newtonTrust))), less, k.abs(back))
	lost := k.not(k.applyNumber(k.newOp(andNot, guess, k.sign), less, math.MaxFloat64))
	// All ones is a NaN.
	return k.apply(guess, or, k.apply(k.apply(wrong, or, slow), or, lost))
}

func (k stepper) replaceNaN(a, with vec) {
	defer k.scope()()
	k.blend(a, k.newOp(lessOrEqual, a, a), a, with)
}

// stepToMultiple leaves its result in d, and spoils twist.
func (k stepper) stepToMultiple(d, s, bend, twist vec) {
	defer k.scope()()
	other := k.vec()
	line := func(d, x vec, factor, offset float64) vec {
		defer k.scope()()
		k.constant(d, math.Float64bits(offset))
		k.fma(d, x, k.number(factor), d)
		return d
	}
	k.replaceNaN(twist, k.apply(line(other, bend, 2, -1), mul, bend))
	k.fma(twist, twist, k.number(0.5), line(other, bend, -1.5, 1))
	k.constant(d, math.Float64bits(1))
	k.apply(k.apply(k.apply(k.apply(d, sub, bend), larger, k.zero), mul, s), div, twist)
}

// cut writes one side's remainder. The side below t is worked on reflected.
func (k stepper) cut(result, endField, slopeField field, positive, guess vec, reflected bool) {
	defer k.scope()()
	reflect := func(v vec) vec {
		if reflected {
			k.negate(v)
		}
		return v
	}
	// oriented loads an interval of the one of ±f that is positive at t.
	oriented := func(f field) pair {
		p := k.newPair(f)
		defer k.scope()()
		up := k.vec()
		k.move(up, p.up)
		k.blend(p.up, positive, up, p.neg)
		k.blend(p.neg, positive, p.neg, up)
		return p
	}
	t, end := reflect(k.t), reflect(k.input(endField, 0))
	reflect(guess)
	value, slope := oriented(pieceValue), oriented(slopeField)
	if reflected {
		slope = slope.negated()
	}
	step, holds := k.number(nudge), k.vec()

	near, fastest := value.neg, slope.neg
	k.apply(k.apply(k.apply(near, div, fastest), sub, t), add, step)
	k.op(xor, holds, t, k.sign)
	k.negate(k.apply(near, smaller, holds))
	k.op(less, holds, near, end)
	k.fact(k.apply(holds, andNot, k.apply(fastest, lessOrEqual, k.zero)))

	far, slowest := value.up, k.negate(slope.up)
	k.apply(k.apply(k.apply(far, div, slowest), add, t), add, step)
	k.op(less, holds, k.zero, slowest)
	k.fact(k.apply(holds, and, k.newOp(less, far, end)))
	k.blend(far, holds, far, end)

	next := k.newOp(sub, far, near)
	k.fma(next, next, k.number(0.5), near)
	predicted, onEdge := fastest, slowest
	k.op(less, predicted, near, guess)
	k.op(less, holds, guess, far)
	k.fact(k.apply(predicted, and, holds))
	k.op(less, onEdge, far, guess)
	k.fact(onEdge)
	k.blend(next, onEdge, far, next)
	k.blend(next, predicted, guess, next)

	if reflected {
		near, far = far, near
	}
	for i, v := range []vec{near, far, next} {
		k.store(inNewton(result+field(i)), reflect(v))
	}
	reflect(t)
	reflect(guess)
}
