package main

import "fmt"

// kernel is the function being written.
type kernel struct {
	machine
	*source
	suffix     string
	upward     bool
	held       []holding
	lastBlock  bool // the next block is the last that needs what is held
	labels     int
	spillBytes int
}

// holding is a register that keeps a variable or a formula from one block of code to the next.
type holding struct {
	*formula
	register register
}

// assignment gives a formula to a variable, or to memory, which is named by the formula that would load it.
type assignment struct{ to, from *formula }

// narrowLanes fill a register of 256 bits. Some processors take twice as long over a wider one.
const narrowLanes = 4

// function writes a kernel, whose body is told for how many lanes. Where registers are wide,
// a second body serves the batches that fit in narrow ones. Size finds how many lanes are in use.
func (k *kernel) function(s signature, size func() gp, body func(lanes int)) {
	k.upward, k.labels, k.spillBytes = s.upward, 0, 0
	s.name += k.suffix
	k.begin(s)
	write := func(lanes int) {
		k.held = nil
		k.enter(lanes)
		body(lanes)
		k.leave()
	}
	if k.lanes() > narrowLanes {
		wide := k.newLabel("wide")
		k.jumpIf(size(), greater, narrowLanes, wide)
		write(narrowLanes)
		k.label(wide)
	}
	write(s.lanes)
	k.end(k.spillBytes)
}

// overLanes runs body on so many registers' worth of lanes at a time, and moves the pointers along.
func (k *kernel) overLanes(lanes, registers int, pointers []gp, body func()) {
	step := registers * k.lanes()
	if step >= lanes {
		body()
		return
	}
	top := k.newLabel("lanes")
	k.label(top)
	body()
	for _, p := range pointers {
		k.offset(p, p, 8*step)
	}
	k.countDown(lanesLeft, step, top)
}

func (k *kernel) newLabel(name string) string {
	k.labels++
	return fmt.Sprintf("%s_%d", name, k.labels)
}

// repeat runs body as often as counter says, which is at least once.
func (k *kernel) repeat(counter gp, body func()) {
	top := k.newLabel("loop")
	k.label(top)
	body()
	k.countDown(counter, 1, top)
}

// whileAbove runs body for as long as the register exceeds a limit.
func (k *kernel) whileAbove(r gp, limit int, body func()) {
	top, done := k.newLabel("loop"), k.newLabel("done")
	k.jumpIf(r, atMost, limit, done)
	k.label(top)
	body()
	k.jumpIf(r, greater, limit, top)
	k.label(done)
}

// unlessZero runs body if the register is positive.
func (k *kernel) unlessZero(r gp, body func()) {
	skip := k.newLabel("skip")
	k.jumpIf(r, atMost, 0, skip)
	body()
	k.label(skip)
}

// scope returns a function that frees the registers that are held from now on.
func (k *kernel) scope() func() {
	held := len(k.held)
	return func() { k.held = k.held[:held] }
}

// variables returns n new variables, each in a register.
func (k *kernel) variables(n int) (all []*formula) {
	for range n {
		r := k.freeRegister(false)
		v := intern(formula{op: opRegister, bits: uint64(r.number)})
		k.held, all = append(k.held, holding{v, r}), append(all, v)
	}
	return all
}

// hold computes formulas once, for all the code of the scope. They must not depend on variables.
func (k *kernel) hold(all ...*formula) {
	for _, f := range all {
		r := k.freeRegister(f.isMask())
		// The address only tells it apart from a variable whose register has the same number.
		variable := intern(formula{op: opRegister, bits: uint64(r.number), at: address{offset: -1}})
		k.held = append(k.held, holding{variable, r})
		k.compile([]assignment{{variable, f}}, nil)
		k.held[len(k.held)-1].formula = f
	}
}

func (k *kernel) freeRegister(forMask bool) register {
	taken := map[register]bool{}
	for _, h := range k.held {
		taken[h.register] = true
	}
	for _, r := range k.registersFor(forMask) {
		if !taken[r] {
			return r
		}
	}
	panic("out of registers")
}

func (k *kernel) registersFor(masks bool) (all []register) {
	n, maskRegisters := k.registers()
	if masks = masks && maskRegisters > 0; masks {
		n = maskRegisters
	}
	for i := range n {
		all = append(all, register{i, masks})
	}
	return all
}

// set makes all the assignments at once.
func (k *kernel) set(to, from []*formula) {
	assignments := make([]assignment, len(to))
	for i := range to {
		assignments[i] = assignment{to[i], from[i]}
	}
	k.compile(assignments, nil)
}

// compile writes a block of code without loops.
func (k *kernel) compile(assignments []assignment, pushes []push) {
	b := schedule(k, assignments, pushes)
	// The first pass finds out which values have to be spilled.
	allocate(k, b, dryRun{k.machine})
	allocate(k, b, k.machine)
	k.lastBlock = false
}
