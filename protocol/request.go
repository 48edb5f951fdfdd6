package protocol

import (
	"encoding/json"
	"errors"
	"strconv"
	"unicode/utf8"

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
	line = strconv.AppendInt(append(line, `{"id":`...), id, 10)
	line = append(line, `,"coef":[`...)
	for k, c := range r.Coef {
		if k > 0 {
			line = append(line, ',')
		}
		line = appendNumber(line, c)
	}
	line = appendNumber(append(line, `],"lo":`...), r.Lo)
	line = appendNumber(append(line, `,"hi":`...), r.Hi)
	if tolerances := [...]float64{r.TolX, r.TolW, r.TolC}; tolerances != r.printed || r.printedText == nil {
		text := appendNumber(append(r.printedText[:0], `,"tol_x":`...), r.TolX)
		text = appendNumber(append(text, `,"tol_w":`...), r.TolW)
		text = appendNumber(append(text, `,"tol_c":`...), r.TolC)
		r.printed, r.printedText = tolerances, append(text, "}\n"...)
	}
	return append(line, r.printedText...)
}

func appendNumber(line []byte, x float64) []byte {
	return rootjson.AppendNumber(line, rootjson.Protocol, x)
}

// Parse sets r from a line, reusing its memory. Whether the numbers make sense
// is for the solver to say.
func (r *Request) Parse(line []byte) error {
	*r = Request{Coef: r.Coef[:0], TolX: defaultTolerance, TolW: defaultTolerance}
	var hasLo, hasHi, hasTolC bool
	s := scanner{text: line}
	s.object(func(key []byte) {
		if s.takeWord("null") {
			return
		}
		switch string(key) {
		case "coef":
			r.Coef = r.Coef[:0]
			s.array(func() {
				if len(r.Coef) > MaxDegree {
					s.fail("the degree is above the limit of %d", MaxDegree)
				}
				r.Coef = append(r.Coef, s.number())
			})
		case "lo":
			r.Lo, hasLo = s.number(), true
		case "hi":
			r.Hi, hasHi = s.number(), true
		case "tol_x":
			r.TolX = s.number()
		case "tol_w":
			r.TolW = s.number()
		case "tol_c":
			r.TolC, hasTolC = s.number(), true
		default:
			s.skip()
		}
	})
	s.end()
	if len(r.Coef) == 0 {
		s.fail(`"coef" is missing or empty`)
	}
	if !hasLo || !hasHi {
		s.fail(`"lo" and "hi" are both required`)
	}
	if !hasTolC {
		r.TolC = tolerance.DefaultC(r.TolX)
	}
	return s.err
}

// RequestID returns the JSON text of a request's id, of whatever type, for the
// reply to repeat. It reads as far as it can in a bad line, and returns null if
// it finds no id.
func RequestID(line []byte) []byte {
	s, id := scanner{text: line}, []byte("null")
	s.object(func(key []byte) {
		value := s.skip()
		if string(key) == "id" && s.err == nil && json.Valid(value) && utf8.Valid(value) {
			id = value
			s.err = errFound
			s.at = len(line)
		}
	})
	return id
}

// errFound stops a scanner early.
var errFound = errors.New("found")
