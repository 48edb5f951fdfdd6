package family

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Precision is the floating-point format that a solver works in. The numbers of every
// format are held as the float64 values that equal them.
type Precision uint8

// The precisions.
const (
	Float64 Precision = iota
	Float32
)

// format describes the numbers of a precision.
type format struct {
	name                   string
	bits                   int // of the significand
	lowestBit, highestBit  int // the exponents of the smallest and the largest power of two
	ulp, smallest, largest float64
}

var formats = [...]format{
	Float64: {"float64", 53, -1074, 1023, 0x1p-52, math.SmallestNonzeroFloat64, math.MaxFloat64},
	Float32: {"float32", 24, -149, 127, 0x1p-23, math.SmallestNonzeroFloat32, math.MaxFloat32},
}

// ParsePrecision returns the precision of that name.
func ParsePrecision(text string) (Precision, error) {
	i := slices.IndexFunc(formats[:], func(f format) bool { return f.name == strings.ToLower(strings.TrimSpace(text)) })
	if i < 0 {
		return 0, fmt.Errorf("unknown precision %q: the precisions are float64 and float32", text)
	}
	return Precision(i), nil
}

// Validate returns an error unless p is one of the precisions. The methods that describe a format need that.
func (p Precision) Validate() error {
	if int(p) >= len(formats) {
		return fmt.Errorf("there is no precision %d", uint8(p))
	}
	return nil
}

// String returns the name that [ParsePrecision] reads.
func (p Precision) String() string {
	if p.Validate() != nil {
		return fmt.Sprintf("Precision(%d)", uint8(p))
	}
	return formats[p].name
}

// Bits returns the length of the significand: 53 or 24.
func (p Precision) Bits() int { return formats[p].bits }

// Ulp returns the distance from 1 to the next float: 2^−52 or 2^−23.
func (p Precision) Ulp() float64 { return formats[p].ulp }

// Smallest returns the smallest positive float, which is subnormal.
func (p Precision) Smallest() float64 { return formats[p].smallest }

// Largest returns the largest finite float.
func (p Precision) Largest() float64 { return formats[p].largest }

// Round returns the float nearest to x, or an infinity if x overflows.
func (p Precision) Round(x float64) float64 {
	if p == Float32 {
		return float64(float32(x))
	}
	return x
}

// RoundUp returns the least float that is at least x, which may be +Inf.
func (p Precision) RoundUp(x float64) float64 {
	nearest := p.Round(x)
	if nearest < x {
		return p.Next(nearest, math.Inf(1))
	}
	return nearest
}

// RoundDown returns the greatest float that is at most x, which may be −Inf.
func (p Precision) RoundDown(x float64) float64 { return -p.RoundUp(-x) }

// Next returns the neighbour of the float x in the direction of another, or x if the two are equal.
func (p Precision) Next(x, towards float64) float64 {
	if p == Float32 {
		return float64(math.Nextafter32(float32(x), float32(towards)))
	}
	return math.Nextafter(x, towards)
}
