package rootjson

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/family"
)

// OptionalKeys are those of a request besides "id" and "coef", in the order of [Optional].
var OptionalKeys = [...]string{"lo", "hi", "tol_x", "tol_w", "tol_c"}

// Optional returns the fields that a request may leave out.
func Optional(p *family.Polynomial) [len(OptionalKeys)]**float64 {
	return [...]**float64{&p.Lo, &p.Hi, &p.TolX, &p.TolW, &p.TolC}
}

// Request returns a polynomial as a request, which is also a line of a file of cases.
func Request(p family.Polynomial) []byte {
	return append(AppendGiven(OpenRequest(nil, Export, p.ID, p.Coef), Export, p), '}')
}

// OpenRequest appends a request as far as its coefficients.
func OpenRequest(text []byte, format Format, id int64, coef []float64) []byte {
	text = strconv.AppendInt(append(text, `{"id":`...), id, 10)
	return appendList(append(text, `,"coef":`...), coef, func(text []byte, c float64) []byte { return AppendNumber(text, format, c) })
}

// AppendGiven appends the optional fields that are given.
func AppendGiven(text []byte, format Format, p family.Polynomial) []byte {
	for i, field := range Optional(&p) {
		if *field != nil {
			text = append(append(append(text, `,"`...), OptionalKeys[i]...), `":`...)
			text = AppendNumber(text, format, **field)
		}
	}
	return text
}

// Request reads one, with the id 0 if that is no whole number. It reuses the memory of coef.
func (s *Scanner) Request(coef []float64) (p family.Polynomial) {
	p.Coef = coef[:0]
	var values [len(OptionalKeys)]float64
	s.Object(func(key []byte) {
		i := slices.Index(OptionalKeys[:], string(key))
		switch {
		case s.TakeWord("null"):
		case i >= 0:
			values[i] = s.number()
			*Optional(&p)[i] = &values[i]
		case string(key) == "id":
			p.ID, _ = strconv.ParseInt(string(s.Skip()), 10, 64)
		case string(key) == "coef":
			p.Coef = p.Coef[:0]
			s.Array(func() {
				if len(p.Coef) > family.MaxListDegree {
					s.Fail("the degree is above the limit of %d", family.MaxListDegree)
				}
				p.Coef = append(p.Coef, s.number())
			})
		default:
			s.Skip()
		}
	})
	return p
}

// RequestID returns the text of a request's id, or null if it finds none. It reads no further.
func RequestID(line []byte) []byte {
	s, id := Scanner{text: line}, []byte("null")
	s.Object(func(key []byte) {
		value := s.Skip()
		if string(key) == "id" && s.Err == nil && json.Valid(value) && utf8.Valid(value) {
			id = value
			s.Err = errFound
			s.at = len(line)
		}
	})
	return id
}

// errFound stops a scanner early.
var errFound = errors.New("found")
