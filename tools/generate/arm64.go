package main

import "fmt"

// arm64 is NEON. R12 holds the caller's FPCR, and R13 is a second scratch register.
type arm64 struct{ listing }

// spare stands in when an instruction cannot write where its result belongs.
var spare = register{number: 31}

// roundUpFPCR rounds upward, keeps subnormals and traps nothing.
const roundUpFPCR = 1 << 22

// Go's assembler has no mnemonics for most of these, so they are written as words.
var neonOpcodes = map[string]uint32{
	"FADD": 0x4e60d400, "FSUB": 0x4ee0d400, "FMUL": 0x6e60dc00, "FDIV": 0x6e60fc00, "FMLA": 0x4e60cc00, "FMLS": 0x4ee0cc00,
	"FMAXNM": 0x4e60c400, "FMINNM": 0x4ee0c400, "FCMGT": 0x6ee0e400, "FCMGE": 0x6e60e400, "FCMEQ": 0x4e60e400,
	"AND": 0x4e201c00, "ORR": 0x4ea01c00, "EOR": 0x6e201c00, "BIC": 0x4e601c00, "BSL": 0x6e601c00, "CMGT": 0x4ee03400,
	"NOT": 0x6e205800, "FNEG": 0x6ee0f800,
}

var neonBinary = map[op]string{
	opAdd: "FADD", opSub: "FSUB", opMul: "FMUL", opDiv: "FDIV", opAnd: "AND", opOr: "ORR", opXor: "EOR",
	opEqual: "FCMEQ", opBoth: "AND", opEither: "ORR", opButNot: "BIC", opOrZero: "AND",
}

// neonReversed has the comparisons that exist only with their operands swapped.
var neonReversed = map[op]string{opLess: "FCMGT", opLessOrEqual: "FCMGE", opLessAsInteger: "CMGT"}

func (m *arm64) lanes() int                         { return 2 }
func (m *arm64) registers() (vectors, masks int)    { return spare.number, 0 }
func (m *arm64) readsMemory(op, int, *formula) bool { return false }

func (m *arm64) enter(int) {
	if m.upward {
		m.emit("MRS FPCR, R12")
		m.emit("MOVD $%#x, R%d", roundUpFPCR, scratch)
		m.emit("MSR R%d, FPCR", scratch)
	}
}

func (m *arm64) leave() {
	if m.upward {
		m.emit("MSR R12, FPCR")
	}
	m.emit("RET")
}

func (m *arm64) end(spillBytes int) {
	m.finish(spillBytes, func() {
		for i, p := range m.parameters {
			m.emit("MOVD %s+%d(FP), R%d", p.name, 8*i, i)
		}
		if spillBytes > 0 {
			m.emit("ADD $8, RSP, R%d", spills) // past the saved link register
		}
	})
}

// word writes d = name(args).
func (m *arm64) word(name string, d register, args ...register) {
	code, text := neonOpcodes[name]|uint32(d.number), fmt.Sprintf("V%d", d.number)
	for i, arg := range args {
		code |= uint32(arg.number) << [...]int{5, 16}[i]
		text = fmt.Sprintf("V%d, %s", arg.number, text)
	}
	m.emit("WORD $%#08x // %s %s", code, name, text)
}

// address may use the scratch register.
func (m *arm64) address(a address) string {
	switch {
	case a.pastCount:
		m.emit("ADD R%d<<3, R%d, R%d", batchSize, a.base, scratch)
	case a.column > 0:
		m.emit("MOVD $%d, R%d", 8*a.column, scratch)
		m.emit("MADD R%d, R%d, R%d, R%d", a.base+1, a.base, scratch, scratch)
	default:
		return fmt.Sprintf("%d(R%d)", a.offset, a.base)
	}
	return fmt.Sprintf("%d(R%d)", a.offset, scratch)
}

func (m *arm64) fetch(d register, leaf *formula) {
	switch leaf.op {
	case opLoad:
		m.emit("FMOVQ %s, F%d", m.address(leaf.at), d.number)
	case opBroadcast:
		m.offset(scratch, leaf.at.base, leaf.at.offset)
		m.emit("VLD1R (R%d), [V%d.D2]", scratch, d.number)
	case opConstant:
		m.emit("MOVD $%#x, R%d", leaf.bits, scratch)
		m.emit("VDUP R%d, V%d.D2", scratch, d.number)
	case opInUse: // the first lane always is
		m.emit("CMP $1, R%d", lanesLeft)
		m.emit("CSETM GT, R%d", scratch)
		m.emit("VMOVI $255, V%d.B16", d.number)
		m.emit("VMOV R%d, V%d.D[1]", scratch, d.number)
	}
}

func (m *arm64) store(at address, s register) { m.emit("FMOVQ F%d, %s", s.number, m.address(at)) }

func (m *arm64) move(d, s register) {
	if d != s {
		m.emit("VMOV V%d.B16, V%d.B16", s.number, d.number)
	}
}

func (m *arm64) compute(f *formula, d register, args []operand) {
	var a, b, c register
	for i, r := range []*register{&a, &b, &c}[:len(args)] {
		*r = args[i].register
	}
	switch f.op {
	case opFMA, opFNMA, opFMS:
		sum := d
		if d == a || d == b {
			sum = spare
		}
		if f.op == opFMS {
			m.word("FNEG", sum, c)
		} else {
			m.move(sum, c)
		}
		m.word(map[op]string{opFMA: "FMLA", opFMS: "FMLA", opFNMA: "FMLS"}[f.op], sum, a, b)
		m.move(d, sum)
	case opAtLeast, opAtMost:
		m.limit(f.op, d, a, b)
	case opLess, opLessOrEqual, opLessAsInteger:
		m.word(neonReversed[f.op], d, b, a)
	case opNot:
		m.word("NOT", d, a)
	case opShiftRight:
		m.emit("VUSHR $%d, V%d.D2, V%d.D2", f.bits, a.number, d.number)
	case opSelect:
		m.move(spare, a)
		m.word("BSL", spare, b, c)
		m.move(d, spare)
	case opPacking: // the table for TBL: both lanes if the first is marked, and else the second
		m.emit("VMOV V%d.D[0], R13", a.number)
		m.emit("MOVD $%s, R%d", m.table("packings", 0x0706050403020100, 0x0f0e0d0c0b0a0908, 0), scratch)
		m.emit("ADD R13<<3, R%d, R%d", scratch, scratch)
		m.emit("FMOVQ 8(R%d), F%d", scratch, d.number)
	case opPack:
		m.emit("VTBL V%d.B16, [V%d.B16], V%d.B16", a.number, b.number, d.number)
	default:
		m.word(neonBinary[f.op], d, a, b)
	}
}

// limit is round.AtLeast or round.AtMost. The single instructions differ from those where the
// limit is NaN, and on zeros of opposite sign. The kernels that round upward are written so that
// neither shows in a result.
func (m *arm64) limit(o op, d, x, limit register) {
	if m.upward {
		m.word(map[op]string{opAtLeast: "FMAXNM", opAtMost: "FMINNM"}[o], d, x, limit)
		return
	}
	if o == opAtLeast {
		m.word("FCMGT", spare, x, limit)
	} else {
		m.word("FCMGT", spare, limit, x)
	}
	m.word("BSL", spare, x, limit)
	m.move(d, spare)
}

func (m *arm64) locate(d gp, q queue, row int) {
	m.emit("MOVD %d(R%d), R%d", q.cells, state, d)
	m.emit("MOVD %d(R%d), R%d", row, state, scratch)
	m.emit("ADD R%d<<3, R%d", scratch, d)
	m.emit("MOVD %d(R%d), R%d", q.stride, state, d+1)
}

func (m *arm64) beginPush(q queue, mask register, skip string) {
	// A marked lane is −1.
	m.emit("VMOV V%d.D[0], R%d", mask.number, pushed)
	m.emit("VMOV V%d.D[1], R%d", mask.number, scratch)
	m.emit("ADD R%d, R%d", scratch, pushed)
	m.emit("CBZ R%d, %s", pushed, skip)
	m.locate(newRows, q, q.tail)
	m.emit("SUB R%d, R%d", pushed, scratch)
	m.emit("MOVD R%d, %d(R%d)", scratch, q.tail, state)
}

func (m *arm64) storeColumn(s register) {
	m.store(address{base: newRows}, s)
	m.emit("ADD R%d<<3, R%d", newRows+1, newRows)
}

func (m *arm64) loadWord(d gp, at address) { m.emit("MOVD %s, R%d", m.address(at), d) }
func (m *arm64) addTimes(d, s gp, factor int) {
	m.emit("MOVD $%d, R%d", factor, scratch)
	m.emit("MADD R%d, R%d, R%d, R%d", s, d, scratch, d)
}

func (m *arm64) clear(d gp)             { m.emit("MOVD ZR, R%d", d) }
func (m *arm64) offset(d, s gp, by int) { m.emit("ADD $%d, R%d, R%d", by, s, d) }

func (m *arm64) jumpIf(r gp, c condition, value int, label string) {
	m.emit("CMP $%d, R%d", value, r)
	m.emit("%s %s", [...]string{equal: "BEQ", greater: "BGT", atMost: "BLE"}[c], label)
}

func (m *arm64) countDown(r gp, by int, label string) {
	m.emit("SUBS $%d, R%d", by, r)
	m.emit("BGT %s", label)
}
