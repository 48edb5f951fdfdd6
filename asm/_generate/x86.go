package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
	"github.com/mmcloughlin/avo/reg"
)

// roundUpMXCSR masks every exception, rounds upward and keeps subnormals.
const roundUpMXCSR = 0x5f80

var x86General = [...]reg.Register{
	reg.RAX, reg.RBX, reg.RCX, reg.RDX, reg.RSI, reg.RDI, reg.R8, reg.R9, reg.R10, reg.R11,
}

// x86 emits AVX2+FMA, which changes the thread's rounding mode for the length
// of a call, or AVX-512, where each instruction carries its own.
type x86 struct {
	*build.Context
	wide      bool // AVX-512
	constants map[uint64]operand.Mem
	savedMode operand.Mem
}

func newX86(wide bool) *x86 {
	m := &x86{Context: build.NewContext(), wide: wide, constants: map[uint64]operand.Mem{}}
	m.ConstraintExpr("!purego")
	return m
}

func (m *x86) lanes() int {
	if m.wide {
		return 8
	}
	return 4
}

func (m *x86) registers() int { return 4 * m.lanes() }

func (m *x86) v(r vec) operand.Op {
	if m.wide {
		return reg.Vector.Lookup(reg.Index(r), reg.S512)
	}
	return reg.Vector.Lookup(reg.Index(r), reg.S256)
}

func address(a mem) operand.Mem { return operand.Mem{Base: x86General[a.base], Disp: a.offset} }

func (m *x86) begin(name string) {
	m.Function(name)
	m.Attributes(attr.NOSPLIT)
	m.SignatureExpr("func(terms *float64, degree int, batch, work *float64, lanes int)")
	for i, p := range parameters {
		m.Load(m.Param(p), x86General[i])
	}
	if !m.wide {
		m.savedMode = m.AllocLocal(8)
		m.VSTMXCSR(m.savedMode)
		m.MOVL(operand.U32(roundUpMXCSR), m.savedMode.Offset(4))
		m.VLDMXCSR(m.savedMode.Offset(4))
	}
}

func (m *x86) end() {
	if !m.wide {
		m.VLDMXCSR(m.savedMode)
	}
	m.VZEROUPPER()
	m.RET()
}

func (m *x86) source() ([]byte, error) {
	file, err := m.Result()
	if err != nil {
		return nil, err
	}
	if err := pass.Compile.Execute(file); err != nil {
		return nil, err
	}
	return printer.NewGoAsm(printer.Config{Name: generator}).Print(file)
}

func (m *x86) load(d vec, a mem)      { m.VMOVUPD(address(a), m.v(d)) }
func (m *x86) broadcast(d vec, a mem) { m.VBROADCASTSD(address(a), m.v(d)) }
func (m *x86) store(a mem, s vec)     { m.VMOVUPD(m.v(s), address(a)) }

func (m *x86) move(d, s vec) {
	if d != s {
		m.VMOVAPD(m.v(s), m.v(d))
	}
}

func (m *x86) constant(d vec, bits uint64) {
	if bits == 0 {
		m.op(xor, d, d, d)
		return
	}
	data, ok := m.constants[bits]
	if !ok {
		data = m.ConstData(fmt.Sprintf("bits%016x", bits), operand.U64(bits))
		m.constants[bits] = data
	}
	m.VBROADCASTSD(data, m.v(d))
}

// rounded emits whichever form of an instruction rounds upward on this machine.
func (m *x86) rounded(byMode func(...operand.Op), embedded func(...operand.Op), third, second, first vec) {
	emit := byMode
	if m.wide {
		emit = embedded
	}
	emit(m.v(third), m.v(second), m.v(first))
}

func (m *x86) op(o arithmetic, d, a, b vec) {
	switch o {
	case add:
		m.rounded(m.VADDPD, m.VADDPD_RU_SAE, b, a, d)
	case sub:
		m.rounded(m.VSUBPD, m.VSUBPD_RU_SAE, b, a, d)
	case mul:
		m.rounded(m.VMULPD, m.VMULPD_RU_SAE, b, a, d)
	case div:
		m.rounded(m.VDIVPD, m.VDIVPD_RU_SAE, b, a, d)
	case larger:
		m.VMAXPD(m.v(b), m.v(a), m.v(d))
	case smaller:
		m.VMINPD(m.v(b), m.v(a), m.v(d))
	case xor:
		m.VXORPD(m.v(b), m.v(a), m.v(d))
	case and:
		m.VANDPD(m.v(b), m.v(a), m.v(d))
	case andNot:
		m.VANDNPD(m.v(a), m.v(b), m.v(d))
	case or:
		m.VORPD(m.v(b), m.v(a), m.v(d))
	case less:
		m.compare(0x11, d, a, b)
	case lessOrEqual:
		m.compare(0x12, d, a, b)
	case addInt:
		m.VPADDQ(m.v(b), m.v(a), m.v(d))
	case subInt:
		m.VPSUBQ(m.v(b), m.v(a), m.v(d))
	}
}

func (m *x86) compare(predicate operand.U8, d, a, b vec) {
	if m.wide {
		m.VCMPPD(predicate, m.v(b), m.v(a), reg.K2)
		m.VPMOVM2Q(reg.K2, m.v(d))
		return
	}
	m.VCMPPD(predicate, m.v(b), m.v(a), m.v(d))
}

func (m *x86) blend(d, comparison, ifTrue, ifFalse vec) {
	m.signMask(comparison, comparison)
	m.choose(d, comparison, ifTrue, ifFalse)
}

func (m *x86) fma(d, a, b, c vec) {
	switch d {
	case a:
		m.rounded(m.VFMADD213PD, m.VFMADD213PD_RU_SAE, c, b, d)
	case b:
		m.fma(d, b, a, c)
	default:
		m.move(d, c)
		m.rounded(m.VFMADD231PD, m.VFMADD231PD_RU_SAE, b, a, d)
	}
}

func (m *x86) fnma(d, a, b, c vec) {
	m.move(d, c)
	m.rounded(m.VFNMADD231PD, m.VFNMADD231PD_RU_SAE, b, a, d)
}

// signMask keeps the mask in K1 on AVX-512: a batch is one register there, so
// a kernel has only one mask. AVX2 blends by the sign bit itself.
func (m *x86) signMask(d, s vec) {
	if m.wide {
		m.VPMOVQ2M(m.v(s), reg.K1)
		return
	}
	m.move(d, s)
}

func (m *x86) choose(d, mask, marked, others vec) {
	if m.wide {
		m.VBLENDMPD(m.v(marked), m.v(others), reg.K1, m.v(d))
		return
	}
	m.VBLENDVPD(m.v(mask), m.v(marked), m.v(others), m.v(d))
}

func (m *x86) set(d gp, value int)    { m.MOVQ(operand.U32(value), x86General[d]) }
func (m *x86) offset(d, s gp, by int) { m.LEAQ(address(mem{s, by}), x86General[d]) }
func (m *x86) label(name string)      { m.Label(name) }

func (m *x86) jumpIf(r gp, c condition, value int, label string) {
	m.CMPQ(x86General[r], operand.U8(value))
	jump := [...]func(operand.Op){equal: m.JE, greater: m.JG, atMost: m.JLE}[c]
	jump(operand.LabelRef(label))
}
