package rootjson

import (
	"strconv"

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
	text = append(text, '[')
	for i, e := range enclosures {
		if i > 0 {
			text = append(text, ',')
		}
		text = AppendEnclosure(text, format, e)
	}
	return append(text, ']')
}
