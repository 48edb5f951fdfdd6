package rootjson

import (
	"bytes"
	"strconv"

	"github.com/rootsweep/rootsweep/internal/lines"
	"github.com/rootsweep/rootsweep/solution"
)

// A layout is the text that stands before each field of an enclosure, and after the last.
type layout struct{ lo, hi, status, signLo, signHi, signDeriv, end string }

var (
	asObject = layout{`{"lo":`, `,"hi":`, `,"status":`, `,"sign_lo":`, `,"sign_hi":`, `,"sign_deriv":`, `}`}
	asArray  = layout{`[`, `,`, `,`, `,`, `,`, `,`, `]`}
)

// AppendEnclosure appends one enclosure.
func AppendEnclosure(text []byte, format Format, e solution.Enclosure) []byte {
	before := &asObject
	if format == Database {
		before = &asArray
	}
	text = AppendNumber(append(text, before.lo...), format, e.Lo)
	text = AppendNumber(append(text, before.hi...), format, e.Hi)
	claims := e.Status != solution.Possible || e.SignLo != 0 || e.SignHi != 0 || e.SignDeriv != 0
	if claims || format != Database {
		text = append(append(text, before.status...), '"')
		text = append(append(text, e.Status.String()...), '"')
		text = strconv.AppendInt(append(text, before.signLo...), int64(e.SignLo), 10)
		text = strconv.AppendInt(append(text, before.signHi...), int64(e.SignHi), 10)
		text = strconv.AppendInt(append(text, before.signDeriv...), int64(e.SignDeriv), 10)
	}
	if e.Unsearched && format == Protocol {
		text = append(text, `,"unsearched":true`...)
	}
	return append(text, before.end...)
}

// AppendEnclosures appends an array of enclosures.
func AppendEnclosures(text []byte, format Format, enclosures []solution.Enclosure) []byte {
	return appendList(text, enclosures, func(text []byte, e solution.Enclosure) []byte { return AppendEnclosure(text, format, e) })
}

// Enclosure reads one that is an object.
func (s *Scanner) Enclosure() solution.Enclosure {
	var e solution.Enclosure
	var hasLo, hasHi, hasNullEnd bool
	s.Object(func(key []byte) {
		if s.TakeWord("null") {
			hasNullEnd = hasNullEnd || string(key) == "lo" || string(key) == "hi"
			return
		}
		switch string(key) {
		case "lo":
			e.Lo, hasLo = s.number(), true
		case "hi":
			e.Hi, hasHi = s.number(), true
		case "status":
			e.Status = s.status()
		case "sign_lo":
			e.SignLo = s.sign()
		case "sign_hi":
			e.SignHi = s.sign()
		case "sign_deriv":
			e.SignDeriv = s.sign()
		default:
			s.Skip()
		}
	})
	switch {
	case hasLo && hasHi:
	case hasNullEnd:
		s.Fail(`a root needs both "lo" and "hi": %w`, errNull)
	default:
		s.Fail(`a root needs both "lo" and "hi"`)
	}
	return e
}

func (s *Scanner) status() solution.Status {
	name := bytes.TrimSpace(s.Quoted())
	for _, status := range [...]solution.Status{solution.Unique, solution.Exists, solution.Possible} {
		if bytes.EqualFold(name, []byte(status.String())) {
			return status
		}
	}
	s.Fail("the status %s is not unique, exists or possible", lines.Quote(name, 40))
	return solution.Possible
}

func (s *Scanner) sign() solution.Sign {
	n := s.Integer()
	if n < -1 || n > 1 {
		s.Fail("the sign %d is not -1, 0 or 1", n)
	}
	return solution.Sign(n)
}

// StoredEnclosure reads one in the format [Database], whose signs may be a malformed answer's.
func (s *Scanner) StoredEnclosure() (e solution.Enclosure) {
	n := 0
	s.Array(func() {
		n++
		switch n {
		case 1:
			e.Lo = s.number()
		case 2:
			e.Hi = s.number()
		case 3:
			e.Status = s.status()
		default:
			sign := s.Integer()
			if int64(solution.Sign(sign)) != sign {
				s.Fail("%d is no sign", sign)
			}
			e.SignLo, e.SignHi, e.SignDeriv = e.SignHi, e.SignDeriv, solution.Sign(sign) // the three move up to their places
		}
	})
	if n != 2 && n != 6 {
		s.Fail("an enclosure cannot have %d fields", n)
	}
	return e
}
