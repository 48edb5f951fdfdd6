package triage

import (
	"fmt"
	"math"
	"math/bits"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/lazy"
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
	names := []string{}
	for kind := range kinds.All() {
		names = append(names, kind.String())
	}
	return names
}

// Brief is [Decimal], but writes 2^-30 or 3*2^70 where that saves many digits.
func Brief(x float64) string {
	decimal := Decimal(x)
	if x == 0 || !finite(x) {
		return decimal
	}
	fraction, exponent := math.Frexp(x)
	odd := int64(fraction * (1 << 53))
	zeros := bits.TrailingZeros64(uint64(odd))
	binary := strings.Replace(fmt.Sprintf(" %d*2^%d", odd>>zeros, exponent-53+zeros), " 1*", "", 1)
	binary = strings.TrimSpace(strings.Replace(binary, " -1*", "-", 1))
	const worthwhile, mostBits = 3, 12 // characters saved, and the length of the multiplier
	if len(binary)+worthwhile < len(decimal) && zeros >= 53-mostBits {
		return binary
	}
	return decimal
}

// longNumber finds the numbers of a formula that Brief might shorten. One that is multiplied by a power of two is odd, and stays.
var longNumber = lazy.Regexp(`\d[\d.]{6,}(e[-+]\d+)?`)

// Formula is the case's polynomial as its String has it, but with [Brief] numbers.
func Formula(c *family.Case) string {
	return longNumber().ReplaceAllStringFunc(c.String(), func(number string) string {
		x, _ := strconv.ParseFloat(number, 64) // String has written it
		if brief := Brief(x); strings.Contains(brief, "^") {
			return brief
		}
		return number
	})
}
