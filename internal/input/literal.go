package input

import (
	"math"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

var (
	// typedNumber matches a number of C or Fortran that says its type: 1.5f, 2.0L, 1.5d-3 or 1.0_dp.
	// Its groups are what stands before it, its digits, and the type.
	typedNumber = lazy.Regexp(`(^|[^\w.])((?:\d+\.\d*|\.\d+|\d+)(?:[eE][-+]?\d+)?|0x[[:xdigit:].]+p[-+]?\d+)([fFlL]|[dD][-+]?\d+|_(?:dp|wp|8|real64))\b`)
	// hugeOfFortran matches 0.1234-120, which has no room left for its E.
	hugeOfFortran = lazy.Regexp(`^([-+]?\d?\.\d{3,})([-+][1-3]\d\d)$`)
)

// withPlainNumbers returns a text with the numbers of C and Fortran written as ordinary ones of the same value.
func withPlainNumbers(text string) string {
	if len(text) > maxTyped {
		return text // it is mostly digits, and no program's
	}
	if match := hugeOfFortran().FindStringSubmatch(text); match != nil {
		return match[1] + "e" + match[2]
	}
	if !strings.ContainsAny(text, "fFlLdD_") {
		return text
	}
	return typedNumber().ReplaceAllStringFunc(text, func(typed string) string {
		match := typedNumber().FindStringSubmatch(typed)
		before, digits, kind := match[1], match[2], match[3]
		isWhole := strings.Trim(digits, "0123456789") == ""
		switch kind[0] {
		case 'd', 'D':
			return before + digits + "e" + kind[1:]
		case 'f', 'F':
			if isWhole || strings.HasPrefix(digits, "0x") && !strings.Contains(digits, "p") {
				return typed
			}
			return before + asFloat32(digits)
		}
		return before + digits
	})
}

// asFloat32 returns the exact value of the float32 that C makes of a decimal.
func asFloat32(digits string) string {
	single, _ := strconv.ParseFloat(digits, 32)
	double, _ := strconv.ParseFloat(digits, 64)
	if single == double || single == 0 || math.IsInf(single, 0) {
		return digits
	}
	return strconv.FormatFloat(single, 'x', -1, 64)
}
