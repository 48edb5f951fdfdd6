package main

import (
	"maps"
	"math"
	"slices"
)

// allocator walks through a block, and keeps in registers the values that are needed soonest.
// A value that loses its register is stored once, where it is computed; a leaf is fetched again.
type allocator struct {
	*kernel
	out      machine
	block    *block
	position int
	contents map[register]*temporary
	// surely holds, within a push, what the registers hold whether or not it is skipped.
	surely               map[register]*temporary
	slotBytes, maskBytes int
}

// dryRun is a machine that writes nothing.
type dryRun struct{ machine }

func (dryRun) fetch(register, *formula)              {}
func (dryRun) store(address, register)               {}
func (dryRun) move(_, _ register)                    {}
func (dryRun) compute(*formula, register, []operand) {}
func (dryRun) beginPush(queue, register, string)     {}
func (dryRun) storeColumn(register)                  {}
func (dryRun) label(string)                          {}

func allocate(k *kernel, b *block, out machine) {
	a := &allocator{kernel: k, out: out, block: b, contents: map[register]*temporary{}}
	for _, t := range b.held {
		if a.contents[*t.given] = t; t.spilled {
			out.store(a.home(t).at, *t.given)
		}
	}
	for position, in := range b.instructions {
		a.position = position
		a.instruction(in)
	}
	a.position = len(b.instructions)
	a.deliver()
}

func (a *allocator) instruction(in instruction) {
	args := a.operands(in)
	switch in.effect {
	case store:
		a.out.store(in.at, args[0].register)
	case beginPush:
		a.out.beginPush(in.queue, args[0].register, in.skip)
		a.surely = maps.Clone(a.contents)
	case storeColumn:
		a.out.storeColumn(args[0].register)
	case endPush:
		a.out.label(in.skip)
		a.contents, a.surely = a.surely, nil
	default:
		d := a.resultRegister(in, args)
		a.out.compute(in.result.formula, d, args)
		a.put(d, in.result)
		if in.result.spilled {
			a.out.store(a.home(in.result).at, d)
		}
	}
}

// operands brings an instruction's operands into registers, but for one that it can read from memory.
func (a *allocator) operands(in instruction) []operand {
	args, readsMemory := make([]operand, len(in.args)), false
	for i, t := range slices.Backward(in.args) {
		r, found := a.registerOf(t)
		switch {
		case found:
		case in.result != nil && !readsMemory && !t.isMask() && a.readsMemory(in.result.op, i, a.home(t)) && !slices.Contains(in.args[:i], t):
			args[i].memory, readsMemory = a.home(t), true
		default:
			r = a.vacate(t.isMask(), a.position)
			a.out.fetch(r, a.home(t))
			a.put(r, t)
		}
		args[i].register = r
	}
	return args
}

// resultRegister prefers the register where the result must end up, and then that of an operand
// that is used for the last time, which spares a multiply-add a copy.
func (a *allocator) resultRegister(in instruction, args []operand) register {
	candidates := a.registersFor(in.result.isMask())
	if wish := in.result.wish; wish != nil && a.isFree(*wish, a.position+1) {
		return *wish
	}
	for _, arg := range slices.Backward(args) {
		wantedByAnother := in.result.wish != nil && a.isOutput(arg.register)
		if arg.memory == nil && !wantedByAnother && slices.Contains(candidates, arg.register) && a.isFree(arg.register, a.position+1) {
			return arg.register
		}
	}
	return a.vacate(in.result.isMask(), a.position)
}

// nextUse returns the first instruction from a position on that reads the register.
func (a *allocator) nextUse(r register, from int) int {
	if t := a.contents[r]; t != nil {
		if i, _ := slices.BinarySearch(t.uses, from); i < len(t.uses) {
			return t.uses[i]
		}
	}
	return math.MaxInt
}

// isFree reports whether nothing reads a register from a position on, in this block or later.
func (a *allocator) isFree(r register, from int) bool {
	t := a.contents[r]
	return a.nextUse(r, from) == math.MaxInt && (t == nil || a.isMovable(t) || a.isOutput(r))
}

func (a *allocator) isMovable(t *temporary) bool { return t.given == nil || a.lastBlock }

func (a *allocator) isOutput(r register) bool {
	return slices.ContainsFunc(a.block.outputs, func(o output) bool { return o.register == r })
}

// vacate returns a free register, or else that whose value is needed last.
func (a *allocator) vacate(forMask bool, from int) register {
	best, bestUse := register{}, from
	for _, r := range a.registersFor(forMask) {
		use := a.nextUse(r, from)
		if a.isFree(r, from) && a.isOutput(r) {
			use-- // it will be wanted soon
		}
		if t := a.contents[r]; use > bestUse && (a.isFree(r, from) || a.isMovable(t)) {
			best, bestUse = r, use
		}
	}
	if bestUse == from {
		panic("out of registers")
	}
	return best
}

func (a *allocator) put(r register, t *temporary) {
	a.contents[r] = t
	delete(a.surely, r)
}

func (a *allocator) registerOf(t *temporary) (register, bool) {
	for r, content := range a.contents {
		if content == t {
			return r, true
		}
	}
	return register{}, false
}

// home returns the formula that fetches a value which is in no register.
func (a *allocator) home(t *temporary) *formula {
	if t.isLeaf() && t.op != opRegister {
		return t.formula
	}
	if !t.spilled {
		t.spilled, t.slot = true, a.newSlot(t.isMask())
	}
	return load(address{base: spills, offset: t.slot})
}

// maskSpills is the room below the other spills for mask registers, at a byte each.
const maskSpills = 128

func (a *allocator) newSlot(forMask bool) (offset int) {
	if _, masks := a.registers(); forMask && masks > 0 && a.maskBytes < maskSpills {
		a.maskBytes++
		offset = -a.maskBytes
	} else {
		offset = a.slotBytes
		a.slotBytes += 8 * a.lanes()
	}
	a.spillBytes = max(a.spillBytes, a.slotBytes, 8*a.lanes()) // with none, a kernel has no room for masks either
	return offset
}

// deliver moves the outputs into their variables, and overwrites none that is still to be moved.
func (a *allocator) deliver() {
	pending := slices.DeleteFunc(slices.Clone(a.block.outputs), func(o output) bool { return a.contents[o.register] == o.temporary })
	sources := map[*temporary]register{}
	for _, o := range pending {
		if r, found := a.registerOf(o.temporary); found {
			sources[o.temporary] = r
		}
	}
	for len(pending) > 0 {
		i := slices.IndexFunc(pending, func(o output) bool {
			return !slices.ContainsFunc(pending, func(other output) bool {
				source, found := sources[other.temporary]
				return found && source == o.register
			})
		})
		if i < 0 { // they form a cycle
			t := a.contents[pending[0].register]
			r := a.vacate(false, a.position)
			a.out.move(r, sources[t])
			a.contents[r], sources[t] = t, r
			continue
		}
		o := pending[i]
		if source, found := sources[o.temporary]; found {
			a.out.move(o.register, source)
		} else {
			a.out.fetch(o.register, a.home(o.temporary))
		}
		a.contents[o.register], pending = o.temporary, slices.Delete(pending, i, i+1)
	}
}
