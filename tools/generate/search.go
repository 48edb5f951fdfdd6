package main

import (
	"go/ast"
	"go/types"
	"math/rand/v2"
	"slices"
	"strconv"
)

// The solver's kernels are its methods with the comment "//kernel:lanes N", where N is the
// most items in a batch. Each is a series of loops `for i := range n`. A loop may read one
// queue's batch, and push one item a lane to each queue; the items keep the order of the
// lanes, so all back ends fill the queues alike. A call of a function with the comment
// "//kernel:omit" is left out, and gives zero: the solver uses the twins where it matters.

// searchTable goes by the syntax alone: the solver has no types until this table is right.
func searchTable(src *source) table {
	files, err := src.parse("solver")
	if err != nil {
		fail("%w", err)
	}
	t := table{folder: "solver/internal/kernel", typeName: "Set", parameters: searchParameters}
	for _, f := range functionsIn(files) {
		if argument, isKernel := directive(f, "lanes"); isKernel {
			t.kernels = append(t.kernels, routine{f.Name.Name, func(k *kernel) { k.searchKernel(f.Name.Name, argument) }})
		}
	}
	return t
}

func (k *kernel) searchKernel(name, argument string) {
	lanes, err := strconv.Atoi(argument)
	if err != nil {
		fail("%s: %w", name, err)
	}
	method := k.lookup("solver", "Solver."+name).(*types.Func)
	k.function(signature{name: name, parameters: searchParameters, lanes: lanes}, func() gp { return batchSize }, func(lanes int) {
		for _, loop := range k.statements(method) {
			k.searchLoop(method, loop, lanes)
		}
	})
}

func (k *kernel) searchLoop(method *types.Func, statement ast.Stmt, lanes int) {
	t := newTranslator(k.source, false)
	t.position = statement.Pos()
	receiver := method.Signature().Recv()
	t.names[receiver] = place{typ: receiver.Type().(*types.Pointer).Elem(), cell: cell{at: address{base: state}}}
	t.declare(method.Signature().Params().At(0), valueOf(count))
	loop, isLoop := statement.(*ast.RangeStmt)
	if !isLoop || t.scalar(loop.X) != count {
		t.fail("a kernel is a series of loops over its lanes")
	}
	t.declare(t.info.Defs[loop.Key.(*ast.Ident)], valueOf(lane))
	t.run(loop.Body.List)

	if t.batchPointer != nil {
		k.loadWord(batch, *t.batchPointer)
	}
	k.offset(lanesLeft, batchSize, 0)
	if t.queueRead != nil {
		k.locate(rows, *t.queueRead, t.queueRead.batch)
	}
	k.overLanes(lanes, 1, []gp{batch, rows}, func() { k.compile(t.stores(), t.pushes) })
}

// queue is where a solver.queue's fields are, as offsets from the solver.
type queue struct{ cells, stride, batch, tail int }

func queueAt(p place) queue {
	at := func(name string) int { return p.named(name).at.offset }
	return queue{at("cells"), at("stride"), at("batch"), at("tail")}
}

// itemAt reads each field of the lanes' items from its column.
func (t *translator) itemAt(p place, index *formula) (item value) {
	q := queueAt(p)
	if index != lane || t.queueRead != nil && *t.queueRead != q {
		t.fail("a loop may read only its own lanes of one queue")
	}
	t.queueRead = &q
	for column := range numbersIn(p.typ.(*types.Named).TypeArgs().At(0)) {
		item.parts = append(item.parts, load(address{base: rows, column: column}))
	}
	return item
}

// push is the items that the marked lanes add to a queue.
type push struct {
	queue
	mask   *formula
	fields []*formula
}

func (t *translator) push(p place, item value) {
	q := queueAt(p)
	i := slices.IndexFunc(t.pushes, func(other push) bool { return other.queue == q })
	if i < 0 {
		t.pushes = append(t.pushes, push{q, t.path, slices.Clone(item.parts)})
		return
	}
	earlier := &t.pushes[i]
	if mayHold(both(earlier.mask, t.path)) {
		t.fail("a lane may push to a queue only once in a loop")
	}
	earlier.mask = either(earlier.mask, t.path)
	for k, field := range item.parts {
		earlier.fields[k] = choose(t.path, field, earlier.fields[k])
	}
}

// mayHold tries a mask on many random outcomes of the comparisons in it.
func mayHold(mask *formula) bool {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		outcomes := map[*formula]uint64{never: 0}
		var try func(*formula) uint64
		try = func(m *formula) uint64 {
			if _, tried := outcomes[m]; !tried {
				switch m.op {
				case opBoth:
					outcomes[m] = try(m.args[0]) & try(m.args[1])
				case opEither:
					outcomes[m] = try(m.args[0]) | try(m.args[1])
				case opButNot:
					outcomes[m] = try(m.args[0]) &^ try(m.args[1])
				case opNot:
					outcomes[m] = ^try(m.args[0])
				default:
					outcomes[m] = random.Uint64()
				}
			}
			return outcomes[m]
		}
		if try(mask) != 0 {
			return true
		}
	}
	return false
}

// stores returns what has been written to memory, in the order of the addresses.
func (t *translator) stores() (all []assignment) {
	for _, c := range t.cells.inOrder() {
		if c.variable == 0 {
			all = append(all, assignment{load(c.at), t.cells[c]})
		}
	}
	return all
}
