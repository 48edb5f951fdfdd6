package protocol

import (
	"cmp"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/rootjson"
	"github.com/rootsweep/rootsweep/internal/tolerance"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// MaxDegree is the highest degree that a request may have.
const MaxDegree = poly.MaxDegree

// defaultTolerance stands in for a missing tol_x or tol_w.
const defaultTolerance = 1e-6

// Request asks for all the roots of a polynomial in [Lo, Hi].
type Request struct {
	Coef             []float64 // constant first
	Lo, Hi           float64
	TolX, TolW, TolC float64

	// Printing the tolerances is most of the work of a request, and they seldom change.
	printed     [3]float64
	printedText []byte
}

// Append appends the request to line, with a line end.
func (r *Request) Append(line []byte, id int64) []byte {
	line = rootjson.OpenRequest(line, rootjson.Protocol, id, r.Coef)
	line = rootjson.AppendGiven(line, rootjson.Protocol, family.Polynomial{Lo: &r.Lo, Hi: &r.Hi})
	if tolerances := [...]float64{r.TolX, r.TolW, r.TolC}; tolerances != r.printed || r.printedText == nil {
		text := rootjson.AppendGiven(r.printedText[:0], rootjson.Protocol, family.Polynomial{TolX: &r.TolX, TolW: &r.TolW, TolC: &r.TolC})
		r.printed, r.printedText = tolerances, append(text, "}\n"...)
	}
	return append(line, r.printedText...)
}

// Parse sets r from a line, reusing its memory. Whether the numbers make sense
// is for the solver to say.
func (r *Request) Parse(line []byte) error {
	s := rootjson.NewScanner(line)
	p := s.Request(r.Coef)
	s.End()
	or := func(given *float64, otherwise float64) float64 { return *cmp.Or(given, &otherwise) }
	*r = Request{Coef: p.Coef, Lo: or(p.Lo, 0), Hi: or(p.Hi, 0), TolX: or(p.TolX, defaultTolerance), TolW: or(p.TolW, defaultTolerance)}
	r.TolC = or(p.TolC, tolerance.DefaultC(r.TolX))
	if len(r.Coef) == 0 {
		s.Fail(`"coef" is missing or empty`)
	}
	if p.Lo == nil || p.Hi == nil {
		s.Fail(`"lo" and "hi" are both required`)
	}
	return s.Err
}

// RequestID returns the JSON text of a request's id, of whatever type, for the
// reply to repeat. It reads as far as it can in a bad line, and returns null if
// it finds no id.
func RequestID(line []byte) []byte { return rootjson.RequestID(line) }
