package main

import (
	"cmp"
	"maps"
	"slices"
)

// temporary is a formula, computed at one place in a block.
type temporary struct {
	*formula
	uses    []int     // the instructions that read it
	given   *register // where it is when the block starts, if it is held
	wish    *register // where it, or what is made of it, must be when the block ends
	spilled bool
	slot    int // where on the stack, if so
}

// instruction is a computation, if it has a result, or else one of the effects.
type instruction struct {
	result *temporary
	args   []*temporary
	effect effect
	at     address // to store at
	queue  queue   // to push to
	skip   string  // the label after the push
}

type effect int

const (
	store effect = iota + 1
	beginPush
	storeColumn
	endPush
)

// block is instructions in their order, and the values that variables have after them.
type block struct {
	instructions []instruction
	known        map[*formula]*temporary
	held         []*temporary
	outputs      []output
	overwritten  map[*formula]bool
	registers    int // that are free for what is computed
	underMasks   map[*formula]*formula
}

// computed returns the form in which the block computes a formula.
func (b *block) computed(f *formula) *formula { return cmp.Or(b.underMasks[f], f) }

type output struct {
	*temporary
	register register
}

// schedule puts the operations in the order of the source, but for interleaving them. What only a push needs comes
// after the branch that skips the push when no lane takes it.
func schedule(k *kernel, assignments []assignment, pushes []push) *block {
	b := &block{known: map[*formula]*temporary{}, overwritten: map[*formula]bool{}}
	b.registers = len(k.registersFor(false))
	if !k.lastBlock {
		b.registers -= len(k.held)
	}
	for _, h := range k.held {
		b.known[h.formula] = &temporary{formula: h.formula, given: &h.register}
		b.held = append(b.held, b.known[h.formula])
	}
	if _, masks := k.registers(); masks > 0 {
		b.underMasks = comparisonsUnderMasks(assignments, pushes)
	}
	b.assign(assignments)
	for _, p := range pushes {
		b.push(p, k.newLabel("none"))
	}
	for position, in := range b.instructions {
		for _, arg := range in.args {
			arg.uses = append(arg.uses, position)
		}
	}
	for _, o := range b.outputs {
		o.uses = append(o.uses, len(b.instructions))
		if o.wish == nil {
			o.wish = &o.register
		}
	}
	for _, in := range slices.Backward(b.instructions) {
		if in.result != nil && in.result.op == opFMA && in.args[0].wish == nil && len(in.args[0].uses) == 1 {
			in.args[0].wish = in.result.wish // a multiply-add overwrites an operand
		}
	}
	return b
}

func (b *block) assign(assignments []assignment) {
	needed := map[*formula]bool{}
	for _, a := range assignments {
		b.collect(a.from, needed)
	}
	// A store follows its value at once, unless the block also reads that memory.
	pending := slices.DeleteFunc(slices.Clone(assignments), func(a assignment) bool { return a.to.op == opRegister })
	storeIf := func(isDue func(assignment) bool) {
		pending = slices.DeleteFunc(pending, func(a assignment) bool {
			if isDue(a) {
				b.add(instruction{effect: store, at: a.to.at, args: []*temporary{b.need(a.from)}})
				b.overwritten[a.to] = true
				return true
			}
			return false
		})
	}
	for _, f := range b.interleave(inSourceOrder(needed)) {
		b.need(f)
		storeIf(func(a assignment) bool { return rounded(a.from) == f && !needed[a.to] })
	}
	storeIf(func(assignment) bool { return true })
	for _, a := range assignments {
		if a.to.op == opRegister {
			b.outputs = append(b.outputs, output{b.need(a.from), *b.known[a.to].given})
		}
	}
}

func (b *block) push(p push, skip string) {
	b.add(instruction{effect: beginPush, queue: p.queue, skip: skip, args: []*temporary{b.need(p.mask)}})
	before := maps.Clone(b.known)
	for _, field := range p.fields {
		if field = rounded(field); field.op != opConstant && field.op != opBroadcast {
			field = apply(opPack, apply(opPacking, p.mask), field)
		}
		b.add(instruction{effect: storeColumn, args: []*temporary{b.need(field)}})
	}
	b.add(instruction{effect: endPush, skip: skip})
	b.known = before
}

// collect adds to a set a formula, and all that it is made of, as far as they are still to be computed.
func (b *block) collect(f *formula, set map[*formula]bool) {
	if f = rounded(f); b.known[f] == nil && !set[f] {
		set[f] = true
		for _, arg := range b.computed(f).operands() {
			b.collect(arg, set)
		}
	}
}

func inSourceOrder(set map[*formula]bool) []*formula {
	return slices.SortedFunc(maps.Keys(set), func(a, b *formula) int { return serial[a] - serial[b] })
}

// need computes a formula, unless that has been done.
func (b *block) need(wanted *formula) *temporary {
	needed := map[*formula]bool{}
	b.collect(wanted, needed)
	for _, f := range inSourceOrder(needed) {
		if b.known[f] = (&temporary{formula: b.computed(f)}); !f.isLeaf() {
			in := instruction{result: b.known[f]}
			for _, arg := range in.result.operands() {
				in.args = append(in.args, b.known[arg])
			}
			b.add(in)
		}
	}
	return b.known[rounded(wanted)]
}

func (b *block) add(in instruction) {
	for _, arg := range in.args {
		if b.overwritten[arg.formula] {
			fail("a kernel reads memory that it has overwritten")
		}
	}
	b.instructions = append(b.instructions, in)
}
