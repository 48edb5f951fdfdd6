package triage

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

// Decimal writes the shortest number that reads back as x. From 1 to 2^53 it has no exponent.
func Decimal(x float64) string {
	if size := math.Abs(x); 1 <= size && size < 1<<53 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return fmt.Sprint(x)
}

// ComplexDecimal is [Decimal] for a point that need not be real.
func ComplexDecimal(z complex128) string {
	if imag(z) == 0 {
		return Decimal(real(z))
	}
	return fmt.Sprintf("%s%+gi", Decimal(real(z)), imag(z))
}

// Source says where a case is from, to follow the words "case N of".
func Source(c *family.Case) string {
	if c.Family == family.File {
		return "the file"
	}
	return c.Source().String()
}

// KindNames returns the names of the kinds. It is never nil, which JSON would spell as null.
func KindNames(kinds harness.KindSet) []string {
	return append([]string{}, strings.FieldsFunc(kinds.String(), func(r rune) bool { return r == ',' })...)
}
