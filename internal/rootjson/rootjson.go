// Package rootjson reads and writes the JSON of requests, enclosures, points and witnesses.
package rootjson

import (
	"encoding/json"
	"math"
	"strconv"
)

// Format is one of the three released spellings of an answer. None may change.
type Format uint8

const (
	// Protocol is for requests and replies. An enclosure is an object. A whole number
	// has no exponent or fraction, so that a solver in any language reads it as an integer.
	Protocol Format = iota
	// Database is the shortest. An enclosure is [lo, hi] if it claims nothing,
	// and otherwise [lo, hi, status, sign_lo, sign_hi, sign_deriv].
	Database
	// Export is for lists of failures. An enclosure is an object without
	// "unsearched", which is not stored. Numbers are as encoding/json writes them.
	Export
)

// AppendNumber appends x so that it reads back equal. The floats
// that JSON has no number for are the strings "inf", "-inf" and "nan".
func AppendNumber(text []byte, format Format, x float64) []byte {
	switch {
	case math.IsInf(x, 1):
		return append(text, `"inf"`...)
	case math.IsInf(x, -1):
		return append(text, `"-inf"`...)
	case math.IsNaN(x):
		return append(text, `"nan"`...)
	case format == Protocol && x == math.Trunc(x) && math.Abs(x) <= 1<<53:
		return strconv.AppendInt(text, int64(x), 10)
	case format == Export:
		number, _ := json.Marshal(x) // x is finite
		return append(text, number...)
	default:
		return strconv.AppendFloat(text, x, 'g', -1, 64)
	}
}

// Number is a float that encoding/json writes in the format [Export], even if it is not finite.
type Number float64

// MarshalJSON implements [json.Marshaler].
func (n Number) MarshalJSON() ([]byte, error) { return AppendNumber(nil, Export, float64(n)), nil }

// AppendComplex appends [re, im].
func AppendComplex(text []byte, format Format, z complex128) []byte {
	text = AppendNumber(append(text, '['), format, real(z))
	text = AppendNumber(append(text, ','), format, imag(z))
	return append(text, ']')
}

// AppendPoints appends an array with [re, im] for each point if isComplex, and otherwise with its real part.
func AppendPoints(text []byte, format Format, points []complex128, isComplex bool) []byte {
	return appendList(text, points, func(text []byte, z complex128) []byte {
		if isComplex {
			return AppendComplex(text, format, z)
		}
		return AppendNumber(text, format, real(z))
	})
}

func appendList[T any](text []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	text = append(text, '[')
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendItem(text, item)
	}
	return append(text, ']')
}

// Point reads a number or, for a complex point, [re, im].
func (s *Scanner) Point(isComplex bool) complex128 {
	if !isComplex {
		return complex(s.number(), 0)
	}
	var parts [2]float64
	n := 0
	s.Array(func() {
		parts[min(n, 1)] = s.number()
		n++
	})
	if n != len(parts) {
		s.Fail("a complex point must be [re, im]")
	}
	return complex(parts[0], parts[1])
}
