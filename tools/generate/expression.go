package main

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// evaluateAll returns a value for each expression, or for each result of a call.
func (t *translator) evaluateAll(expressions ...ast.Expr) (values []value) {
	for _, e := range expressions {
		if call, ok := e.(*ast.CallExpr); ok && t.info.Types[e].Value == nil {
			values = append(values, t.call(call)...)
		} else {
			values = append(values, t.evaluate(e))
		}
	}
	return values
}

func (t *translator) scalar(e ast.Expr) *formula { return t.evaluate(e).parts[0] }

func (t *translator) evaluate(expression ast.Expr) value {
	if known := t.info.Types[expression]; known.Value != nil {
		return valueOf(constantOf(known))
	}
	switch e := ast.Unparen(expression).(type) {
	case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr, *ast.StarExpr:
		p := t.placeOf(e)
		if isPointer(t.info.TypeOf(e)) {
			return value{target: &p}
		}
		return t.read(p)
	case *ast.CallExpr:
		return t.call(e)[0]
	case *ast.CompositeLit:
		return t.composite(e)
	case *ast.BinaryExpr:
		if isKind(t.info.TypeOf(e.X), types.Int) {
			return valueOf(t.whole(e.Op, t.scalar(e.X), t.scalar(e.Y)))
		}
		return valueOf(t.binary(e.Op, t.info.TypeOf(e.X), t.scalar(e.X), t.scalar(e.Y)))
	case *ast.UnaryExpr:
		switch e.Op {
		case token.AND:
			return value{target: new(t.placeOf(e.X))}
		case token.NOT:
			return valueOf(not(t.scalar(e.X)))
		case token.SUB:
			return valueOf(negate(t.scalar(e.X)))
		}
	}
	t.fail("%s cannot be vectorized", types.ExprString(expression))
	return value{}
}

func constantOf(c types.TypeAndValue) *formula {
	switch {
	case isKind(c.Type, types.Bool):
		return truth(constant.BoolVal(c.Value))
	case isKind(c.Type, types.Float64):
		x, _ := constant.Float64Val(c.Value)
		return number(x)
	case isKind(c.Type, types.Uint64):
		b, _ := constant.Uint64Val(c.Value)
		return bits(b)
	case c.Value.Kind() == constant.Int:
		n, _ := constant.Int64Val(c.Value)
		return integer(int(n))
	}
	fail("the constant %s cannot be vectorized", c.Value)
	return nil
}

// placeOf returns where an expression's value is, or what it points to.
func (t *translator) placeOf(expression ast.Expr) place {
	switch e := ast.Unparen(expression).(type) {
	case *ast.Ident:
		p, found := t.names[t.info.Uses[e]]
		if !found {
			t.fail("%s is not a local variable", e.Name)
		}
		return p
	case *ast.StarExpr:
		return t.placeOf(e.X)
	case *ast.SelectorExpr:
		return t.follow(e.X, t.info.Selections[e].Index())
	case *ast.IndexExpr:
		p, index := t.placeOf(e.X), t.scalar(e.Index)
		array, isArray := p.typ.Underlying().(*types.Array)
		if isArray && p.variable != 0 && index.op == opInteger && index.bits < uint64(array.Len()) {
			p.typ, p.part = array.Elem(), p.part+int(index.bits)*numbersIn(array.Elem())
			return p
		}
		if !isArray || p.at.base != batch || !isKind(array.Elem(), types.Float64) || index != lane && index.op != opCountPlusLane {
			t.fail("a local array must be indexed by a constant, and the batch's by the lane")
		}
		p.typ, p.perLane, p.at.pastCount = array.Elem(), true, index != lane
		return p
	}
	return t.newVariable(t.info.TypeOf(expression), t.evaluate(expression))
}

// follow goes down through fields, embedded ones included.
func (t *translator) follow(start ast.Expr, fields []int) place {
	p := t.placeOf(start)
	for _, i := range fields {
		if p = p.field(i); isPointer(p.typ) {
			if p.at.base != state || p.variable != 0 || t.batchPointer != nil && *t.batchPointer != p.at {
				t.fail("only the solver's pointer to its batch can be followed")
			}
			t.batchPointer = new(p.at)
			p = place{typ: p.typ.(*types.Pointer).Elem(), cell: cell{at: address{base: batch}}}
		}
	}
	return p
}

func isPointer(t types.Type) bool {
	_, is := t.Underlying().(*types.Pointer)
	return is
}

func (t *translator) composite(e *ast.CompositeLit) value {
	typ := t.info.TypeOf(e)
	p := t.newVariable(typ, zeroOf(typ))
	for i, element := range e.Elts {
		if keyed, ok := element.(*ast.KeyValueExpr); ok {
			t.write(p.named(keyed.Key.(*ast.Ident).Name), t.evaluate(keyed.Value))
		} else {
			t.write(p.field(i), t.evaluate(element))
		}
	}
	return t.read(p)
}

func (t *translator) call(e *ast.CallExpr) []value {
	if to := t.info.Types[e.Fun]; to.IsType() {
		if !types.Identical(to.Type.Underlying(), t.info.TypeOf(e.Args[0]).Underlying()) {
			t.fail("a conversion must not change the representation")
		}
		v := t.evaluate(e.Args[0])
		if isKind(to.Type, types.Float64) {
			v = valueOf(rounded(v.parts[0]))
		}
		return []value{v}
	}
	name, _ := e.Fun.(*ast.Ident)
	selector, _ := e.Fun.(*ast.SelectorExpr)
	if selector != nil {
		name = selector.Sel
	}
	f, isFunction := t.info.Uses[name].(*types.Func)
	if !isFunction {
		t.fail("%s cannot be vectorized", types.ExprString(e.Fun))
	}
	if _, omitted := directive(t.bodies[f], "omit"); omitted {
		return t.inline(f, nil)
	}
	var args []value
	if method := t.info.Selections[selector]; method != nil {
		receiver := t.follow(selector.X, method.Index()[:len(method.Index())-1])
		if args = []value{{target: &receiver}}; !isPointer(f.Signature().Recv().Type()) {
			args[0] = t.read(receiver)
		}
	}
	args = slices.Concat(args, t.evaluateAll(e.Args...))
	if result, isIntrinsic := t.intrinsic(f.Origin(), args); isIntrinsic {
		return []value{result}
	}
	defer func(caller token.Pos) { t.position = caller }(t.position)
	return t.inline(f, args)
}

func (t *translator) binary(operator token.Token, typ types.Type, a, b *formula) *formula {
	switch {
	case operator == token.LAND:
		return both(a, b)
	case operator == token.LOR:
		return either(a, b)
	case operator == token.OR && isKind(typ, types.Uint64):
		return apply(opOr, a, b)
	case operator == token.SHR && isKind(typ, types.Uint64) && b.isLeaf():
		return intern(formula{op: opShiftRight, args: [3]*formula{a}, bits: b.bits})
	case !isKind(typ, types.Float64):
		t.fail("%s on %s cannot be vectorized", operator, typ)
	}
	switch operator {
	case token.LSS:
		return compare(opLess, a, b)
	case token.GTR:
		return compare(opLess, b, a)
	case token.LEQ:
		return compare(opLessOrEqual, a, b)
	case token.GEQ:
		return compare(opLessOrEqual, b, a)
	case token.EQL:
		return compare(opEqual, a, b)
	case token.NEQ:
		return not(compare(opEqual, a, b))
	}
	switch {
	case t.upward:
		t.fail("this kernel rounds upward, so its twin must use package round")
	case operator == token.MUL:
		return multiply(a, b)
	case operator == token.QUO:
		return divide(a, b)
	case a.op == opFusible || b.op == opFusible:
		t.fail("Go fuses a product with a sum on some machines: write float64(x*y)")
	case operator == token.ADD:
		return add(a, b)
	}
	return subtract(a, b)
}

// whole does the little arithmetic that indices need.
func (t *translator) whole(operator token.Token, a, b *formula) *formula {
	switch x, y := int(a.bits), int(b.bits); {
	case operator == token.ADD && a == count && b == lane:
		return intern(formula{op: opCountPlusLane})
	case a.op != opInteger || b.op != opInteger:
	case operator == token.ADD:
		return integer(x + y)
	case operator == token.SUB:
		return integer(x - y)
	case operator == token.GEQ:
		return truth(x >= y)
	case operator == token.REM:
		return integer(x % y)
	case operator == token.NEQ:
		return truth(x != y)
	}
	t.fail("%s on these integers cannot be vectorized", operator)
	return nil
}
