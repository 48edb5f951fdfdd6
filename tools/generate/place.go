package main

import (
	"cmp"
	"go/types"
	"maps"
	"slices"
)

// value is what an expression gives: the numbers and masks in it, or, for a pointer, a place.
type value struct {
	parts  []*formula
	target *place
}

func valueOf(parts ...*formula) value { return value{parts: parts} }

// place is a variable or memory, or a field of either.
type place struct {
	typ types.Type
	cell
	perLane bool // each lane has its own element of an array
}

// cell is one number of a local variable or, if variable is 0, of memory.
type cell struct {
	variable, part int
	at             address
}

// cells holds what has been assigned so far.
type cells map[cell]*formula

func (all cells) inOrder() []cell {
	return slices.SortedFunc(maps.Keys(all), func(a, b cell) int {
		return cmp.Or(a.variable-b.variable, a.part-b.part, a.at.offset-b.at.offset)
	})
}

func (p place) field(i int) place {
	fields := p.typ.Underlying().(*types.Struct)
	p.typ = fields.Field(i).Type()
	if p.variable == 0 {
		p.at.offset += offsetOf(fields, i)
		return p
	}
	for before := range i {
		p.part += numbersIn(fields.Field(before).Type())
	}
	return p
}

// named returns the field of that name.
func (p place) named(name string) place {
	fields := p.typ.Underlying().(*types.Struct)
	for i := range fields.NumFields() {
		if fields.Field(i).Name() == name {
			return p.field(i)
		}
	}
	fail("%s has no field %s", p.typ, name)
	return place{}
}

func (p place) cells() (all []cell) {
	for i, offset := range offsetsIn(p.typ) {
		if p.variable == 0 {
			all = append(all, cell{at: p.at.plus(offset)})
		} else {
			all = append(all, cell{variable: p.variable, part: p.part + i})
		}
	}
	return all
}

func (t *translator) read(p place) (v value) {
	for _, c := range p.cells() {
		switch {
		case t.cells[c] != nil:
			v.parts = append(v.parts, t.cells[c])
		case !isKind(p.typ, types.Float64):
			t.fail("only float64s can be read from memory, not %s", p.typ)
		case !p.perLane && c.at.base == batch:
			t.fail("the batch must be read by lanes")
		case p.perLane:
			v.parts = append(v.parts, load(c.at))
		default:
			v.parts = append(v.parts, broadcast(c.at))
		}
	}
	return v
}

func (t *translator) write(p place, v value) {
	if p.variable == 0 && !p.perLane {
		t.fail("all lanes would write to one place")
	}
	for i, c := range p.cells() {
		t.cells[c] = v.parts[i]
	}
}

func (t *translator) newVariable(typ types.Type, v value) place {
	t.variables++
	p := place{typ: typ, cell: cell{variable: t.variables}}
	t.write(p, v)
	return p
}

func zeroOf(t types.Type) (v value) {
	switch parts := t.Underlying().(type) {
	case *types.Struct:
		for f := range parts.Fields() {
			v.parts = append(v.parts, zeroOf(f.Type()).parts...)
		}
		return v
	case *types.Array:
		return valueOf(slices.Repeat(zeroOf(parts.Elem()).parts, int(parts.Len()))...)
	}
	if isKind(t, types.Bool) {
		return valueOf(never)
	}
	return valueOf(zero)
}
