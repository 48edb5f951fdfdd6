package main

import (
	"fmt"
	"math"
	"slices"
)

// roundUpMXCSR masks every exception, rounds upward and keeps subnormals. A kernel sets all the flags of
// exceptions and leaves them set, since Intel's processors stall when one changes. Taking them over from
// the caller's MXCSR would avoid that too, but AMD's then wait until it has been read.
const (
	roundUpMXCSR = 0x5f80 | flagsOfMXCSR
	flagsOfMXCSR = 0x3f
)

// R12 is left out, since an address with it as the base takes a byte more.
var x86General = [...]string{"AX", "BX", "CX", "DX", "SI", "DI", "R8", "R9", "R10", "R11", "R14", "R13"}

// x86Pool points at a kernel's constants, which then take a byte of an instruction and not four. The kernels are long
// and have few loops, so the rate at which a processor decodes them matters.
const x86Pool = "R15"

// x86 is AVX2 with FMA, or AVX-512. To round upward, a kernel changes the thread's mode for the
// length of a call, unless its registers have 512 bits: only then can an instruction carry its own.
type x86 struct {
	listing
	avx512 bool
	stored int      // columns of the push under way
	pool   []uint64 // the constants of the kernel under way, on AVX-512
}

func (m *x86) lanes() int {
	if m.avx512 {
		return m.signature.lanes
	}
	return 4
}

func (m *x86) registers() (vectors, masks int) {
	if m.avx512 {
		return 32, 7
	}
	return 16, 0
}

func (m *x86) changesMode() bool { return m.upward && m.lanes() < 8 }

// carriesMode reports whether the instruction for an operation names its rounding mode.
func (m *x86) carriesMode(o op) bool { return m.upward && !m.changesMode() && rounds(o) }

func (m *x86) enter(lanes int) {
	if m.signature.lanes = lanes; m.changesMode() {
		m.emit("VSTMXCSR 0(SP)")
		m.emit("VLDMXCSR %s", m.table("roundUp", roundUpMXCSR))
	}
}

func (m *x86) leave() {
	if m.changesMode() {
		m.emit("ORL $%d, 0(SP)", flagsOfMXCSR)
		m.emit("VLDMXCSR 0(SP)")
	}
	m.emit("VZEROUPPER")
	m.emit("RET")
}

func (m *x86) end(spillBytes int) {
	frame := 0
	switch {
	case spillBytes > 0:
		frame = 8 + maskSpills + 64 + spillBytes
	case m.upward: // its narrow body keeps the caller's mode there
		frame = 8
	}
	m.finish(frame, func() {
		for i, p := range m.parameters {
			m.emit("MOVQ %s+%d(FP), %s", p.name, 8*i, x86General[i])
		}
		if spillBytes > 0 {
			m.emit("LEAQ %d(SP), %s", 8+maskSpills+63, x86General[spills])
			m.emit("ANDQ $-64, %s", x86General[spills])
		}
		if len(m.pool) > 0 {
			m.emit("LEAQ %s, %s", m.table(m.name+"Constants", m.pool...), x86Pool)
		}
	})
	m.pool = nil
}

func (m *x86) register(r register) string {
	switch {
	case r.isMask:
		return fmt.Sprintf("K%d", r.number+1) // K0 cannot mask
	case m.lanes() == 8:
		return fmt.Sprintf("Z%d", r.number)
	default:
		return fmt.Sprintf("Y%d", r.number)
	}
}

// address may use the scratch register.
func (m *x86) address(a address) string {
	text := fmt.Sprintf("%d(%s)", a.offset, x86General[a.base])
	switch {
	case a.pastCount:
		return fmt.Sprintf("%s(%s*8)", text, x86General[batchSize])
	case slices.Contains([]int{1, 2, 4, 8}, a.column):
		return fmt.Sprintf("%s(%s*%d)", text, x86General[a.base+1], a.column)
	case a.column > 0:
		m.emit("IMUL3Q $%d, %s, %s", a.column, x86General[a.base+1], x86General[scratch])
		return fmt.Sprintf("%s(%s*1)", text, x86General[scratch])
	}
	return text
}

// memory returns where a leaf is, and whether that is one number for all lanes.
func (m *x86) memory(leaf *formula) (text string, isSingle bool) {
	switch {
	case leaf.op != opConstant:
		return m.address(leaf.at), leaf.op == opBroadcast
	case m.avx512:
		if !slices.Contains(m.pool, leaf.bits) {
			m.pool = append(m.pool, leaf.bits)
		}
		return fmt.Sprintf("%d(%s)", 8*slices.Index(m.pool, leaf.bits), x86Pool), true
	default:
		return m.table(fmt.Sprintf("bits%016x", leaf.bits), slices.Repeat([]uint64{leaf.bits}, 4)...), false
	}
}

func (m *x86) fetch(d register, leaf *formula) {
	to, free := m.register(d), x86General[scratch]
	switch {
	case leaf == zero:
		m.emit("VXORPD %s, %s, %s", to, to, to)
	case leaf == inUse && m.avx512:
		m.emit("LEAQ %s, %s", m.table("firstLanes", 0x7f3f1f0f07030100, 0xff), free)
		m.emit("KMOVB (%s)(%s*1), %s", free, x86General[lanesLeft], to)
	case leaf == inUse:
		const all = math.MaxUint64
		m.emit("IMUL3Q $-8, %s, %s", x86General[lanesLeft], free)
		m.emit("LEAQ %s, %s", m.table("firstLanes", all, all, all, all, all, all, all, all, 0, 0, 0, 0), x86General[work])
		m.emit("VMOVUPD 64(%s)(%s*1), %s", x86General[work], free, to)
	default:
		from, isSingle := m.memory(leaf)
		m.emit("%s %s, %s", map[bool]string{true: "VBROADCASTSD", false: x86Move(d)}[isSingle], from, to)
	}
}

func x86Move(r register) string {
	if r.isMask {
		return "KMOVB"
	}
	return "VMOVUPD"
}

func (m *x86) store(at address, s register) {
	m.emit("%s %s, %s", x86Move(s), m.register(s), m.address(at))
}

func (m *x86) move(d, s register) {
	if d != s {
		m.emit("%s %s, %s", x86Move(s), m.register(s), m.register(d))
	}
}

func (m *x86) locate(d gp, q queue, row int) {
	solver, to, free := x86General[state], x86General[d], x86General[scratch]
	m.emit("MOVQ %d(%s), %s", q.cells, solver, to)
	m.emit("MOVQ %d(%s), %s", row, solver, free)
	m.emit("LEAQ (%s)(%s*8), %s", to, free, to)
	m.emit("IMUL3Q $8, %d(%s), %s", q.stride, solver, x86General[d+1]) // in bytes
}

func (m *x86) beginPush(q queue, mask register, skip string) {
	n := x86General[pushed]
	m.emit("%s %s, %s", map[bool]string{true: "KMOVB", false: "VMOVMSKPD"}[m.avx512], m.register(mask), n)
	m.emit("POPCNTL %s, %s", n, n)
	m.emit("JEQ %s", skip)
	m.locate(newRows, q, q.tail)
	m.emit("ADDQ %s, %d(%s)", n, q.tail, x86General[state])
	m.stored = 0
}

// storeColumn moves newRows on only for every other column.
func (m *x86) storeColumn(s register) {
	rows, stride, index := x86General[newRows], x86General[newRows+1], ""
	if m.stored%2 != 0 {
		index = fmt.Sprintf("(%s*1)", stride)
	} else if m.stored > 0 {
		m.emit("LEAQ (%s)(%s*2), %[1]s", rows, stride)
	}
	m.emit("VMOVUPD %s, (%s)%s", m.register(s), rows, index)
	m.stored++
}

func (m *x86) loadWord(d gp, at address) { m.emit("MOVQ %s, %s", m.address(at), x86General[d]) }
func (m *x86) addTimes(d, s gp, factor int) {
	m.emit("IMUL3Q $%d, %s, %s", factor, x86General[s], x86General[scratch])
	m.emit("ADDQ %s, %s", x86General[scratch], x86General[d])
}

func (m *x86) clear(d gp)             { m.emit("MOVQ $0, %s", x86General[d]) }
func (m *x86) offset(d, s gp, by int) { m.emit("LEAQ %d(%s), %s", by, x86General[s], x86General[d]) }

func (m *x86) jumpIf(r gp, c condition, value int, label string) {
	m.emit("CMPQ %s, $%d", x86General[r], value)
	m.emit("%s %s", [...]string{equal: "JEQ", greater: "JGT", atMost: "JLE"}[c], label)
}

func (m *x86) countDown(r gp, by int, label string) {
	m.emit("SUBQ $%d, %s", by, x86General[r])
	m.emit("JGT %s", label)
}
