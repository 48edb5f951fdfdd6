package main

// vec is a vector register, numbered from 0.
type vec int

// gp is a general register, numbered from 0. The first five hold the arguments.
type gp int

// The general registers, by the job they have in every kernel.
const (
	terms     gp = iota // the polynomial's terms, the leading one first
	degree              // its degree
	batch               // the lanes being worked on
	work                // scratch space
	lanesLeft           // lanes of the batch still to do, at least one
	term                // walks over terms
	entry               // walks over work
	cursor              // walks over work, in an inner loop
	remaining           // counts an outer loop down
	count               // counts an inner loop down
)

// parameters names the arguments, in the order of their registers.
var parameters = [...]string{"terms", "degree", "batch", "work", "lanes"}

// mem is a byte offset from a general register.
type mem struct {
	base   gp
	offset int
}

// condition compares a general register with a constant.
type condition int

const (
	equal condition = iota
	greater
	atMost
)

// arithmetic is a lane-wise operation on two registers.
type arithmetic int

const (
	add arithmetic = iota
	sub
	mul
	div
	// larger and smaller return their second operand when the first is NaN.
	// The second is never NaN unless the result is discarded.
	larger
	smaller
	xor
	and
	andNot // a and not b
	or
	// Comparisons give all ones or all zeros, and are false for NaN.
	less
	lessOrEqual
	// Integer operations.
	addInt
	subInt
)

// A machine is one instruction set. The kernels are written once against it,
// so all back ends do the same operations on the same operands, and that is
// why their results are identical. All arithmetic rounds upward.
type machine interface {
	lanes() int     // float64s in a register
	registers() int // vector registers that a kernel may use

	begin(name string) // opens a function, loads its arguments, starts rounding upward
	end()              // restores the rounding mode and returns
	source() ([]byte, error)

	load(d vec, m mem)
	broadcast(d vec, m mem)
	store(m mem, s vec)
	constant(d vec, bits uint64)
	move(d, s vec)
	op(o arithmetic, d, a, b vec)
	fma(d, a, b, c vec)  // d = a·b + c, rounded once
	fnma(d, a, b, c vec) // d = −a·b + c, rounded once; d is neither a nor b

	signMask(d, s vec)                        // d marks the lanes of s whose sign bit is set
	choose(d, mask, marked, others vec)       // d is none of the other three
	blend(d, comparison, ifTrue, ifFalse vec) // d may be any of the other three

	set(d gp, value int)
	offset(d, s gp, by int) // d = s + by
	label(name string)
	jumpIf(r gp, c condition, value int, label string)
}
