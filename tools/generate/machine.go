package main

// gp is a general register, numbered from 0.
type gp int

// The general registers of the kernels for polynomials. At the start, the first two hold the arguments.
const (
	terms     gp = iota // the polynomial's terms, the leading one first
	degree              // its degree
	batch               // the struct of the batch, moved on to the lanes being worked on
	work                // scratch space
	lanesLeft           // lanes of the batch still to do, at least one
	term                // walks over terms
	entry               // walks over work
	cursor              // walks over work, in an inner loop
	remaining           // counts an outer loop down
	steps               // counts an inner loop down
	spills              // room on the stack for values that find no register
	scratch             // the machine's own
)

// The solver's kernels give some of them other jobs.
const (
	state     = terms  // the solver
	batchSize = degree // the number of lanes in use
	rows      = term   // the items of the lanes being worked on, in the first column of a queue
	newRows   = cursor // where pushed items go, in the column under way
	pushed    = steps  // how many they are
	// The register after rows, and that after newRows, holds the distance between columns.
)

var (
	polynomialParameters = []parameter{{"p", "*Polynomial"}, {"batch", "unsafe.Pointer"}}
	searchParameters     = []parameter{{"solver", "unsafe.Pointer"}, {"n", "int"}}
)

// address is a place in memory.
type address struct {
	base      gp
	offset    int
	column    int  // of a queue
	pastCount bool // batchSize numbers further
}

func (a address) plus(bytes int) address {
	a.offset += bytes
	return a
}

// register is a vector register or, on a machine that has them, a mask register.
type register struct {
	number int
	isMask bool
}

// operand is a register, or else a formula without operands that is read from memory.
type operand struct {
	register
	memory *formula
}

// condition compares a general register with a constant.
type condition int

const (
	equal condition = iota
	greater
	atMost
)

// signature is what a machine must know of a kernel.
type signature struct {
	name       string
	parameters []parameter
	lanes      int  // of a batch
	upward     bool // all its arithmetic rounds upward
}

// A machine is one instruction set. All get the same operations on the same
// operands, and that is why their results are identical.
type machine interface {
	begin(signature)
	enter(lanes int) // starts a body for a batch of at most so many
	leave()          // returns from it
	end(spillBytes int)
	text() string

	// These describe the kernel under way.
	lanes() int                                        // float64s in a register
	registers() (vectors, masks int)                   // with no masks, vectors serve for them
	readsMemory(o op, operand int, leaf *formula) bool // an instruction may do so for one operand

	fetch(d register, leaf *formula)
	store(at address, s register)
	move(d, s register)
	compute(f *formula, d register, args []operand) // d may be one of the operands

	locate(d gp, q queue, row int)                 // points d at the row that a field of the queue names
	beginPush(q queue, mask register, skip string) // sets newRows and counts the items in, or skips if there are none
	storeColumn(s register)                        // into the next column

	clear(d gp)
	addTimes(d, s gp, factor int) // d += s·factor
	loadWord(d gp, at address)
	offset(d, s gp, by int) // d = s + by
	label(name string)
	jumpIf(r gp, c condition, value int, label string)
	countDown(r gp, by int, label string) // and jump if some is left
}
