package family

import "github.com/rootsweep/rootsweep/internal/count"

// Maker makes the cases of a plan. Each goroutine needs its own.
type Maker struct {
	selection *Selection
	assembler *Assembler // for the paper's family; nil in a single lookup
	builder   builder
}

// Maker returns a new maker. For the paper's family, the first call builds the
// table that all the plan's makers share.
func (p *Plan) Maker() *Maker {
	m := newMaker(&p.selection)
	if table := p.table(); table != nil {
		m.assembler = table.Assembler()
		m.assembler.precision = p.selection.Precision
	}
	return m
}

func newMaker(s *Selection) *Maker {
	return &Maker{selection: s, builder: newBuilder(s.Precision)}
}

// smallTable is the most coefficients in a table that is built for a sample or a list.
const smallTable = 2 << 20

// newTable returns what the assemblers of a valid selection share, or nil outside the paper's family.
func newTable(s Selection) *Family {
	if s.Family != Wilkinson {
		return nil
	}
	if s.isPart() && count.Mul(count.Multisets(s.M+1, s.MaxDegree), int64(s.MaxDegree+1)) > smallTable {
		return withTable(s.M, s.MaxDegree, nil)
	}
	table, _ := New(s.M, s.MaxDegree) // Validate has checked what it checks
	return table
}

// Make makes c the case with the given id, reusing c's slices. It panics if the
// id is not in the plan's family and degrees.
func (m *Maker) Make(c *Case, id int64) {
	var err error
	switch s := m.selection; {
	case m.assembler != nil:
		m.assembler.Assemble(c, id)
	case s.Family == Wilkinson:
		*c, err = lookup(s.M, s.Precision, id)
	case s.Family == File:
		var p *Polynomial
		if p, err = s.List.find(id); err == nil {
			m.builder.adopt(c, p)
		}
	default:
		m.builder.generate(c, s.Family, id)
	}
	if err != nil {
		panic(err)
	}
}
