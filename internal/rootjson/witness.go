package rootjson

import (
	"fmt"

	"github.com/rootsweep/rootsweep/judge"
)

var shapes = map[string]judge.Shape{"point": judge.AtPoint, "between": judge.Between, "disc": judge.InDisc}

// Witness returns an object with only the fields of the witness's shape, or nil if there is none.
func Witness(format Format, w judge.Witness) []byte {
	number := func(x float64) []byte { return AppendNumber(nil, format, x) }
	point := AppendComplex(nil, format, w.Point)
	switch w.Shape {
	case judge.AtPoint:
		return fmt.Appendf(nil, `{"shape":"point","point":%s}`, point)
	case judge.Between:
		return fmt.Appendf(nil, `{"shape":"between","lo":%s,"hi":%s}`, number(w.Lo), number(w.Hi))
	case judge.InDisc:
		return fmt.Appendf(nil, `{"shape":"disc","point":%s,"radius":%s,"roots":%d,"points":%d}`, point, number(w.Radius), w.Roots, w.Points)
	}
	return nil
}

// Witness reads what the function of that name writes.
func (s *Scanner) Witness() (w judge.Witness) {
	s.Object(func(key []byte) {
		switch string(key) {
		case "shape":
			w.Shape = shapes[string(s.Quoted())]
		case "point":
			w.Point = s.Point(true)
		case "lo":
			w.Lo = s.number()
		case "hi":
			w.Hi = s.number()
		case "radius":
			w.Radius = s.number()
		case "roots":
			w.Roots = int(s.Integer())
		case "points":
			w.Points = int(s.Integer())
		default:
			s.Skip()
		}
	})
	if w.Shape == judge.NoWitness {
		s.Fail("the shape of the witness is unknown")
	}
	return w
}
