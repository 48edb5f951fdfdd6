package main

import (
	"go/constant"
	"go/types"
	"slices"
)

// The kernels for polynomials. Only their loops are here: what they compute, and why
// that is rigorous, stands in the twins in package asm, which k.twin compiles.

func polynomialTable() table {
	t := table{folder: "asm", typeName: "kernels", parameters: polynomialParameters}
	// A kernel works on at most so many registers' worth of lanes at once, and its body learns how many.
	add := func(name, batchType string, most int, body func(k *kernel, registers int)) {
		t.kernels = append(t.kernels, routine{name, func(k *kernel) {
			size, _ := constant.Int64Val(k.lookup("asm", "Lanes").(*types.Const).Val())
			inUse := func() gp { return k.loadCount(batchType, batchArgument) }
			k.function(signature{name: name, parameters: t.parameters, lanes: int(size), upward: true}, inUse, func(lanes int) {
				k.unpackArguments(batchType, lanes)
				registers := min(most, lanes/k.lanes())
				k.overLanes(lanes, registers, []gp{batch}, func() { body(k, registers) })
			})
		}})
	}
	add("taylorPieces", "Pieces", 1, func(k *kernel, _ int) { k.shift(); k.enclose() })
	add("precisePieces", "Pieces", 1, func(k *kernel, _ int) { k.shiftPrecisely(); k.enclose() })
	add("hornerPieces", "Pieces", 1, func(k *kernel, _ int) { k.hornerPieces() })
	// Horner's rule on one register alone would wait for each multiply-add to finish.
	add("hornerPoints", "Points", 2, func(k *kernel, registers int) { k.points("pointSum", registers, k.head) })
	add("precisePoints", "Points", 1, func(k *kernel, registers int) { k.points("longSum", registers, k.term) })
	return t
}

// The registers in which a kernel's arguments arrive.
const polynomialArgument, batchArgument = terms, degree

// loadCount puts N, of the batch that a register points at, in lanesLeft.
func (k *kernel) loadCount(batchType string, pointer gp) gp {
	k.loadWord(lanesLeft, place{typ: k.typeOf(batchType), cell: cell{at: address{base: pointer}}}.named("N").at)
	return lanesLeft
}

// unpackArguments turns the pointers to a Polynomial and to a batch into what the registers are named for.
func (k *kernel) unpackArguments(batchType string, size int) {
	const lengthOfSlice = 8
	p := place{typ: k.typeOf("Polynomial"), cell: cell{at: address{base: polynomialArgument}}}
	k.offset(batch, batchArgument, 0)
	k.loadWord(work, p.named("work").at)
	k.loadWord(degree, p.named("terms").at.plus(lengthOfSlice))
	k.offset(degree, degree, -1)
	k.loadWord(terms, p.named("terms").at)
	if k.lanes() < size {
		// Too high a count must not lead past the end of the batch.
		fits := k.newLabel("fits")
		k.jumpIf(k.loadCount(batchType, batch), atMost, size, fits)
		k.clear(lanesLeft)
		k.offset(lanesLeft, lanesLeft, size)
		k.label(fits)
	}
}

// list is the numbers of a struct, or of several arguments, in order.
type list = []*formula

// twin returns the results of a function of package asm, and writes what it stores. Parameters b and
// lane, which name the batch, get no argument: they are the group-th register's worth of its lanes.
func (k *kernel) twin(name string, group int, args ...list) (results list) {
	f, t := k.lookup("asm", name).(*types.Func), newTranslator(k.source, true)
	var values []value
	rest := slices.Concat(args...)
	for _, parameter := range parametersOf(f) {
		switch pointer, _ := parameter.Type().(*types.Pointer); {
		case pointer != nil:
			values = append(values, value{target: new(k.inBatch(pointer.Elem(), group))})
		case parameter.Name() == "lane":
			values = append(values, valueOf(lane))
		default:
			n := numbersIn(parameter.Type())
			values, rest = append(values, valueOf(rest[:n]...)), rest[n:]
		}
	}
	for _, result := range t.inline(f, values) {
		results = append(results, result.parts...)
	}
	k.compile(t.stores(), nil)
	return results
}

func (k *kernel) inBatch(typ types.Type, group int) place {
	return place{typ: typ, cell: cell{at: address{base: batch, offset: 8 * group * k.lanes()}}}
}

// centre returns T of Pieces or Points. Its size and its sign stay in registers.
func (k *kernel) centre(batchType string, group int) list {
	t := load(k.inBatch(k.typeOf(batchType), group).named("T").at)
	k.hold(abs(t), apply(opLessAsInteger, t, zero))
	return list{t}
}

func (k *kernel) typeOf(name string) types.Type { return k.lookup("asm", name).Type() }
func (k *kernel) termSize() int                 { return int(sizes.Sizeof(k.typeOf("Term"))) }

// zeroed returns variables for a type of package asm, set to its zero value.
func (k *kernel) zeroed(typeName string) list {
	initial := zeroOf(k.typeOf(typeName)).parts
	variables := k.variables(len(initial))
	k.set(variables, initial)
	return variables
}

// term returns the i-th term after the one that the register term points at, and head its double precision.
func (k *kernel) term(i int) (fields list) {
	for _, offset := range offsetsIn(k.typeOf("Term")) {
		fields = append(fields, broadcast(address{base: term, offset: i*k.termSize() + offset}))
	}
	return fields
}

func (k *kernel) head(i int) list { return k.twin("Term.head", 0, k.term(i)) }

// An entry of the scratch space is two pairs of registers: a Taylor coefficient, and what the kernel keeps beside it.
func (k *kernel) entrySize() int { return 4 * 8 * k.lanes() }

// entry returns the i-th entry after the one that a register points at.
func (k *kernel) entry(base gp, i int) (slots list) {
	for slot := range 4 {
		slots = append(slots, load(address{base: base, offset: i*k.entrySize() + slot*8*k.lanes()}))
	}
	return slots
}

func (k *kernel) coefficient(base gp, i int) list { return k.entry(base, i)[:2] }
func (k *kernel) beside(base gp, i int) list      { return k.entry(base, i)[2:] }

func index(i int) list { return list{integer(i)} }

// alternate runs step for the terms 1, 2, … degree, with the register term pointing at
// each, and then finish. They learn the parity of the term, and of the degree.
func (k *kernel) alternate(step, finish func(parity int)) {
	top, evenEnd, oddEnd, done := k.newLabel("pairs"), k.newLabel("even"), k.newLabel("odd"), k.newLabel("done")
	k.offset(term, terms, 0)
	k.offset(steps, degree, 0)
	k.jumpIf(steps, equal, 0, evenEnd)
	k.label(top)
	k.offset(term, term, k.termSize())
	step(1)
	k.jumpIf(steps, equal, 1, oddEnd)
	k.offset(term, term, k.termSize())
	step(0)
	k.countDown(steps, 2, top)
	k.label(evenEnd)
	finish(0)
	k.jumpIf(steps, equal, 0, done)
	k.label(oddEnd)
	finish(1)
	k.label(done)
}

// points is Horner's rule on several registers of points at once, for a pointSum or a longSum.
func (k *kernel) points(sumType string, groups int, coefficient func(int) list) {
	centres, sums := make([]list, groups), make([]list, groups)
	k.offset(term, terms, 0)
	for g := range groups {
		centres[g], sums[g] = k.centre("Points", g), k.zeroed(sumType)
		k.set(sums[g][:len(coefficient(0))], coefficient(0))
	}
	k.alternate(func(parity int) {
		var next list
		for g := range groups {
			next = append(next, k.twin(sumType+".next", g, sums[g], centres[g], coefficient(0), index(parity))...)
		}
		k.set(slices.Concat(sums...), next)
	}, func(parity int) {
		for g := range groups {
			k.twin(sumType+".storeIn", g, sums[g], index(parity))
		}
	})
}

// hornerPieces makes one pass over the terms for each of the twin's three sums.
func (k *kernel) hornerPieces() {
	for _, pass := range [][3]string{{"intervalSum", "nextAbout", "storeAbout"}, {"intervalSum", "nextOver", "storeOver"}, {"estimate", "next", "storeIn"}} {
		free := k.scope()
		sum := k.zeroed(pass[0])
		k.offset(term, terms, 0)
		k.offset(steps, degree, 1)
		k.repeat(steps, func() {
			k.set(sum, k.twin(pass[0]+"."+pass[1], 0, sum, k.head(0)))
			k.offset(term, term, k.termSize())
		})
		k.twin(pass[0]+"."+pass[2], 0, sum)
		free()
	}
}
