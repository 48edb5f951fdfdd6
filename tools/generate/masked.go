package main

// On a machine with mask registers, a comparison can be told to skip the lanes outside a mask. That
// spares the instruction that would combine the two, and one of the few registers.

// opposite, as the bits of a comparison under a mask, asks for the lanes where it is false.
const opposite = 1

// comparisonsUnderMasks finds the masks of a block that can be computed in that way. For each, it
// returns the comparison, with the other mask as a third operand.
func comparisonsUnderMasks(assignments []assignment, pushes []push) map[*formula]*formula {
	readers := readersIn(assignments, pushes)
	canFold := func(f *formula) bool { return compares(f.op) && readers[f] == 1 }
	under := func(mask, comparison *formula, bits uint64) *formula {
		return &formula{op: comparison.op, args: [3]*formula{comparison.args[0], comparison.args[1], mask}, bits: bits}
	}
	found := map[*formula]*formula{}
	for f := range readers {
		switch a, b := f.args[0], f.args[1]; {
		case f.op == opButNot && canFold(b):
			found[f] = under(a, b, opposite)
		case f.op == opBoth && canFold(b):
			found[f] = under(a, b, 0)
		case f.op == opBoth && canFold(a):
			found[f] = under(b, a, 0)
		}
	}
	return found
}

// readersIn counts how often a block reads each formula.
func readersIn(assignments []assignment, pushes []push) map[*formula]int {
	readers := map[*formula]int{}
	var read func(...*formula)
	read = func(all ...*formula) {
		for _, f := range all {
			if readers[rounded(f)]++; readers[rounded(f)] == 1 {
				read(rounded(f).operands()...)
			}
		}
	}
	for _, a := range assignments {
		read(a.from)
	}
	for _, p := range pushes {
		read(p.mask)
		read(p.fields...)
	}
	return readers
}
