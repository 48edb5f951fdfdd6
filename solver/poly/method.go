package poly

import (
	"fmt"
	"slices"
	"strings"
)

// Method is a way to bound a polynomial over an interval.
type Method uint8

// The methods. All are rigorous; they differ in how sharp the bounds are.
const (
	// Taylor expands the polynomial about a point of the interval, in double precision.
	Taylor Method = iota
	// Horner is Horner's rule in interval arithmetic: the plainest, and far
	// too wide near multiple roots.
	Horner
	// Precise is Taylor, done again in double-double wherever rounding hides the value.
	Precise
)

var methodNames = []string{Taylor: "taylor", Horner: "horner", Precise: "precise"}

// String returns the name that ParseMethod reads.
func (m Method) String() string {
	if int(m) >= len(methodNames) {
		return fmt.Sprintf("method(%d)", m)
	}
	return methodNames[m]
}

// ParseMethod returns the method of that name.
func ParseMethod(name string) (Method, error) {
	i := slices.Index(methodNames, name)
	if i < 0 {
		return Taylor, fmt.Errorf("unknown evaluator %q: choose one of %s", name, strings.Join(methodNames, ", "))
	}
	return Method(i), nil
}
