package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
)

// translator runs Go statements on formulas instead of numbers.
type translator struct {
	*source
	upward       bool                   // the kernel rounds upward
	names        map[types.Object]place // a pointer is named by what it points to
	results      []place                // of the function under way
	variables    int
	cells        cells
	path         *formula // the lanes that reach the statement under way
	pushes       []push
	queueRead    *queue
	batchPointer *address
	position     token.Pos
}

func newTranslator(src *source, upward bool) *translator {
	return &translator{source: src, upward: upward, names: map[types.Object]place{}, cells: cells{}, path: inUse}
}

func (t *translator) fail(format string, args ...any) {
	fail("%s: %s", t.positions.Position(t.position), fmt.Sprintf(format, args...))
}

// inline runs a function. A method's receiver is its first argument.
func (t *translator) inline(f *types.Func, args []value) (results []value) {
	signature, outer := f.Signature(), t.results
	t.results = nil
	for result := range signature.Results().Variables() {
		t.names[result] = t.newVariable(result.Type(), zeroOf(result.Type()))
		t.results = append(t.results, t.names[result])
	}
	if _, omitted := directive(t.bodies[f], "omit"); !omitted {
		if t.bodies[f] == nil {
			t.fail("%s is not known", f.FullName())
		}
		for i, parameter := range parametersOf(f) {
			t.declare(parameter, args[i])
		}
		t.run(t.statements(f))
	}
	for _, result := range t.results {
		results = append(results, t.read(result))
	}
	t.results = outer
	return results
}

func parametersOf(f *types.Func) (all []*types.Var) {
	if receiver := f.Signature().Recv(); receiver != nil {
		all = append(all, receiver)
	}
	return slices.AppendSeq(all, f.Signature().Params().Variables())
}

func (t *translator) declare(name types.Object, v value) {
	if v.target != nil {
		t.names[name] = *v.target
	} else {
		t.names[name] = t.newVariable(name.Type(), v)
	}
}

// run takes statements up to their end or a return.
func (t *translator) run(statements []ast.Stmt) {
	for i, statement := range statements {
		t.position = statement.Pos()
		switch s := statement.(type) {
		case *ast.ExprStmt:
			t.evaluateAll(s.X)
		case *ast.AssignStmt:
			t.assign(s)
		case *ast.IncDecStmt:
			t.update(s.X, map[token.Token]token.Token{token.INC: token.ADD, token.DEC: token.SUB}[s.Tok], number(1))
		case *ast.ReturnStmt:
			for k, v := range t.evaluateAll(s.Results...) {
				t.write(t.results[k], v)
			}
			return
		case *ast.DeclStmt:
			if s.Decl.(*ast.GenDecl).Tok != token.CONST {
				t.fail("declare variables with :=")
			}
		case *ast.RangeStmt:
			t.unroll(s)
		case *ast.IfStmt, *ast.SwitchStmt:
			if returns(s) {
				// Only the lanes that do not return go on, so the rest becomes part of each branch.
				t.branch(s, statements[i+1:])
				return
			}
			t.branch(s, nil)
		default:
			t.fail("this statement cannot be vectorized")
		}
	}
}

func (t *translator) unroll(loop *ast.RangeStmt) {
	times := t.scalar(loop.X)
	if times.op != opInteger || returns(loop) {
		t.fail("a loop must run a fixed number of times")
	}
	for i := range int(times.bits) {
		t.declare(t.info.Defs[loop.Key.(*ast.Ident)], valueOf(integer(i)))
		t.run(loop.Body.List)
	}
}

func returns(s ast.Stmt) bool {
	for n := range ast.Preorder(s) {
		if _, found := n.(*ast.ReturnStmt); found {
			return true
		}
	}
	return false
}

var compoundAssignments = map[token.Token]token.Token{
	token.ADD_ASSIGN: token.ADD, token.SUB_ASSIGN: token.SUB, token.MUL_ASSIGN: token.MUL, token.QUO_ASSIGN: token.QUO,
}

func (t *translator) assign(s *ast.AssignStmt) {
	for i, v := range t.evaluateAll(s.Rhs...) {
		switch name, _ := s.Lhs[i].(*ast.Ident); {
		case name != nil && name.Name == "_":
		case s.Tok == token.DEFINE && t.info.Defs[name] != nil:
			t.declare(t.info.Defs[name], v)
		case v.target != nil:
			t.fail("a pointer cannot change")
		case s.Tok == token.DEFINE || s.Tok == token.ASSIGN:
			t.write(t.placeOf(s.Lhs[i]), v)
		default:
			t.update(s.Lhs[i], compoundAssignments[s.Tok], v.parts[0])
		}
	}
}

func (t *translator) update(x ast.Expr, operator token.Token, y *formula) {
	t.write(t.placeOf(x), valueOf(t.binary(operator, t.info.TypeOf(x), t.scalar(x), y)))
}

// branch runs an if or a switch, with the given statements after each of its branches.
func (t *translator) branch(statement ast.Stmt, after []ast.Stmt) {
	switch s := statement.(type) {
	case nil:
		t.run(after)
	case *ast.BlockStmt:
		t.run(slices.Concat(s.List, after))
	case *ast.IfStmt:
		t.initialize(s.Init)
		t.split(t.scalar(s.Cond), func() { t.branch(s.Body, after) }, func() { t.branch(s.Else, after) })
	case *ast.SwitchStmt:
		if s.Tag != nil {
			t.fail("a switch must have no tag")
		}
		t.initialize(s.Init)
		t.cases(s.Body.List, after)
	}
}

func (t *translator) initialize(s ast.Stmt) {
	if s != nil {
		t.run([]ast.Stmt{s})
	}
}

func (t *translator) cases(clauses, after []ast.Stmt) {
	if len(clauses) == 0 {
		t.run(after)
		return
	}
	clause := clauses[0].(*ast.CaseClause)
	if t.position = clause.Pos(); clause.List == nil && len(clauses) > 1 {
		t.fail("default must be the last case")
	}
	holds := truth(clause.List == nil)
	for _, condition := range clause.List {
		holds = either(holds, t.scalar(condition))
	}
	t.split(holds, func() { t.run(slices.Concat(clause.Body, after)) }, func() { t.cases(clauses[1:], after) })
}

// split runs both branches, and then lets each lane have what its own branch assigned.
func (t *translator) split(holds *formula, then, otherwise func()) {
	switch holds {
	case always:
		then()
		return
	case never:
		otherwise()
		return
	}
	path, before := t.path, maps.Clone(t.cells)
	t.path = both(path, holds)
	then()
	afterThen := t.cells
	t.path, t.cells = both(path, not(holds)), before
	otherwise()
	t.path = path

	for _, side := range []cells{afterThen, maps.Clone(t.cells)} {
		for c := range side {
			if c.variable == 0 && (afterThen[c] == nil || t.cells[c] == nil) {
				t.fail("memory that one branch writes must be written by the other, or before both")
			}
		}
	}
	for _, c := range afterThen.inOrder() {
		if other := t.cells[c]; other != nil { // if not, it is local to the branch
			t.cells[c] = choose(holds, afterThen[c], other)
		}
	}
}
