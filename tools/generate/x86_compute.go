package main

import (
	"fmt"
	"slices"
	"strings"
)

// x86Binary has the instructions that take two operands in the usual way.
var x86Binary = map[op]string{
	opAdd: "VADDPD", opSub: "VSUBPD", opMul: "VMULPD", opDiv: "VDIVPD", opAtLeast: "VMAXPD", opAtMost: "VMINPD",
	opAnd: "VANDPD", opOr: "VORPD", opXor: "VXORPD", opBoth: "VANDPD", opEither: "VORPD",
}

// x86Predicates has each comparison's number for VCMPPD, and that with its operands swapped.
var x86Predicates = map[op][2]int{opLess: {0x11, 0x1e}, opLessOrEqual: {0x12, 0x1d}, opEqual: {0, 0}}

func compares(o op) bool { return opLess <= o && o <= opEqual }
func commutes(o op) bool { return o == opAdd || o == opMul || o == opAnd || o == opOr || o == opXor }
func rounds(o op) bool   { return opAdd <= o && o <= opFNMA }

func (m *x86) readsMemory(o op, operand int, leaf *formula) bool {
	switch {
	case m.carriesMode(o): // an instruction has a rounding mode or an address, not both
		return false
	case !m.avx512 && leaf.op == opBroadcast:
		return false
	case compares(o) || commutes(o):
		return true
	case o == opFMA:
		return leaf.op == opLoad
	}
	return operand == 1 && (x86Binary[o] != "" || o == opSelect || o == opPack)
}

func (m *x86) compute(f *formula, d register, args []operand) {
	suffix, to, in := "", m.register(d), make([]string, len(args))
	if m.carriesMode(f.op) {
		suffix = ".RU_SAE"
	}
	for i, arg := range args {
		isSingle := false
		if in[i] = m.register(arg.register); arg.memory != nil {
			in[i], isSingle = m.memory(arg.memory)
		}
		if isSingle {
			suffix = ".BCST"
		}
	}
	// Only the second operand can be in memory.
	swapped := 0
	if args[0].memory != nil {
		in[0], in[1], swapped = in[1], in[0], 1
	}
	// Go's assembler lists operands from the last to the first.
	emit := func(name string, operands ...string) { m.emit("%s%s %s", name, suffix, strings.Join(operands, ", ")) }
	pick := func(avx512, avx2 string) string { return map[bool]string{true: avx512, false: avx2}[m.avx512] }

	switch f.op {
	case opFMA, opFMS, opFNMA:
		name := map[op]string{opFMA: "VFMADD", opFMS: "VFMSUB", opFNMA: "VFNMADD"}[f.op]
		switch factorInMemory := args[0].memory != nil || args[1].memory != nil; {
		case to == in[0] && factorInMemory:
			emit(name+"132PD", in[1], in[2], to)
		case to == in[0]:
			emit(name+"213PD", in[2], in[1], to)
		case to == in[1]:
			emit(name+"213PD", in[2], in[0], to)
		default:
			if to != in[2] {
				m.emit("VMOVUPD %s, %s", in[2], to)
			}
			emit(name+"231PD", in[1], in[0], to)
		}
	case opLess, opLessOrEqual, opEqual:
		predicate := x86Predicates[f.op][swapped]
		if f.bits == opposite {
			predicate ^= 4
		}
		emit("VCMPPD", slices.Concat([]string{fmt.Sprintf("$%#02x", predicate), in[1], in[0]}, in[2:], []string{to})...)
	case opLessAsInteger:
		emit("VPCMPGTQ", in[0], in[1], to)
	case opShiftRight:
		emit("VPSRLQ", fmt.Sprintf("$%d", f.bits), in[0], to)
	case opBoth:
		emit(pick("KANDB", "VANDPD"), in[1], in[0], to)
	case opEither:
		emit(pick("KORB", "VORPD"), in[1], in[0], to)
	case opButNot:
		emit(pick("KANDNB", "VANDNPD"), in[0], in[1], to)
	case opPack:
		emit(pick("VPERMPD", "VPERMPS"), in[1], in[0], to)
	case opNot, opSelect, opOrZero, opPacking:
		if m.avx512 {
			m.withMaskRegister(f.op, emit, in, to)
		} else {
			m.withMaskVector(f.op, emit, in, to)
		}
	default:
		emit(x86Binary[f.op], in[1], in[0], to)
	}
}

func (m *x86) withMaskRegister(o op, emit func(string, ...string), in []string, to string) {
	switch o {
	case opNot:
		emit("KNOTB", in[0], to)
	case opSelect:
		emit("VBLENDMPD", in[1], in[2], in[0], to)
	case opOrZero:
		emit("VMOVAPD.Z", in[1], in[0], to)
	case opPacking:
		emit("VMOVUPD", m.table("laneNumbers", 0, 1, 2, 3, 4, 5, 6, 7), to)
		emit("VPCOMPRESSQ", to, in[0], to)
	}
}

func (m *x86) withMaskVector(o op, emit func(string, ...string), in []string, to string) {
	switch o {
	case opNot:
		ones, _ := m.memory(bits(1<<64 - 1))
		emit("VXORPD", ones, in[0], to)
	case opSelect:
		emit("VBLENDVPD", in[0], in[1], in[2], to)
	case opOrZero:
		emit("VANDPD", in[1], in[0], to)
	case opPacking:
		emit("VMOVMSKPD", in[0], x86General[scratch])
		emit("SHLL", "$5", x86General[scratch])
		emit("LEAQ", m.table("packings", avx2Packings()...), x86General[work])
		emit("VMOVUPD", fmt.Sprintf("(%s)(%s*1)", x86General[work], x86General[scratch]), to)
	}
}

// avx2Packings has, for each mask of four lanes, the order of their halves that puts the marked ones first.
// The last of those fills the rest. Anything else there could be subnormal, which makes some processors crawl.
func avx2Packings() []uint64 {
	orders := make([]uint64, 16*4)
	for mask := range 16 {
		next := 4 * mask
		for lane := range uint64(4) {
			if mask>>lane&1 != 0 {
				for i := next; i < 4*mask+4; i++ {
					orders[i] = 2*lane | (2*lane+1)<<32
				}
				next++
			}
		}
	}
	return orders
}
