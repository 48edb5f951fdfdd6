package main

import (
	"math"
	"slices"
)

// A rough model of the processors that have a back end. Other values near these are as good.
const (
	issuedPerCycle = 3
	lookahead      = 300 // how many formulas one may overtake
	spareRegisters = 5   // for constants, and for operands on their way from memory
)

// latency is about how many cycles an operation takes.
func latency(f *formula) int {
	switch {
	case f.isLeaf():
		return 0
	case f.op == opDiv:
		return 18
	case rounds(f.op), f.op == opAtLeast, f.op == opAtMost, f.isMask() && !f.args[0].isMask():
		return 4
	}
	return 1
}

// interleave reorders formulas so that few wait for their operands. A processor does that too, but looks only a short way
// ahead, and so sits idle through a long chain. Each cycle takes the first formulas whose operands are ready.
// Once the registers are nearly full, only the first of all may take another.
func (b *block) interleave(waiting []*formula) (order []*formula) {
	readers, readyAt, live := map[*formula]int{}, map[*formula]int{}, 0
	for _, f := range waiting {
		readyAt[f] = math.MaxInt
		for _, operand := range b.computed(f).operands() {
			readers[operand]++
		}
	}
	// growth is how many more registers are in use after a formula than before it.
	growth := func(f *formula) (n int) {
		if !f.isLeaf() && readers[f] > 0 {
			n++
		}
		for _, operand := range b.computed(f).operands() {
			if _, isComputedHere := readyAt[operand]; isComputedHere && !operand.isLeaf() && readers[operand] == 1 {
				n--
			}
		}
		return n
	}
	for cycle := 0; len(waiting) > 0; cycle++ {
		isLate := func(operand *formula) bool { return readyAt[operand] > cycle }
		for i, issued := 0, 0; i < min(len(waiting), lookahead) && issued < issuedPerCycle; {
			f := waiting[i]
			if slices.ContainsFunc(b.computed(f).operands(), isLate) || i > 0 && growth(f) > 0 && live >= b.registers-spareRegisters {
				i++
				continue
			}
			order, waiting = append(order, f), slices.Delete(waiting, i, i+1)
			readyAt[f], live = cycle+latency(b.computed(f)), live+growth(f)
			for _, operand := range b.computed(f).operands() {
				readers[operand]--
			}
			if !f.isLeaf() {
				issued++
			}
		}
	}
	return order
}
