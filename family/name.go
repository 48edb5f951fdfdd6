package family

import (
	"fmt"
	"slices"
	"strings"
)

// Name says which family a case is from. docs/family.md describes each.
type Name uint8

// The families.
const (
	Wilkinson Name = iota // the paper's products of factors x−i
	Scaled                // those products, from tiny to huge
	Close                 // roots close to each other, to the axis or to an end of the domain
	Complex               // complex pairs; even, odd and sparse polynomials
	Spread                // roots of very different size; tiny and zero leading coefficients
	Random                // coefficients that use all their bits
	Classic               // Chebyshev's, Legendre's and the like, rounded
	File                  // a user's own polynomials, from a [List]
)

// definition is all that is known of a family from its name.
type definition struct {
	name string
	// A generated family has perDegree cases at each degree. Its build leaves in b the n-th
	// of a degree, and must never change: an id names the same polynomial in every release.
	perDegree int64
	build     func(b *builder, degree int, n int64)
}

var definitions = [...]definition{
	Wilkinson: {name: "wilkinson"},
	Scaled:    {"scaled", 1e9, buildScaled},
	Close:     {"close", 1e9, buildClose},
	Complex:   {"complex", 1e9, buildComplex},
	Spread:    {"spread", 1e9, buildSpread},
	Random:    {"random", 1e9, buildRandom},
	Classic:   {"classic", 50_000, buildClassic},
	File:      {name: "file"},
}

// Names returns the families that make their own cases: all but [File].
func Names() (all []Name) {
	for n := range Name(len(definitions)) {
		if n != File {
			all = append(all, n)
		}
	}
	return all
}

func (n Name) exists() bool { return int(n) < len(definitions) }

// String returns the name that [ParseName] reads.
func (n Name) String() string {
	if !n.exists() {
		return fmt.Sprintf("Name(%d)", uint8(n))
	}
	return definitions[n].name
}

// ParseName returns the family of that name.
func ParseName(text string) (Name, error) {
	i := slices.IndexFunc(definitions[:], func(d definition) bool { return d.name == strings.ToLower(strings.TrimSpace(text)) })
	if i < 0 {
		var known []string
		for _, name := range Names() {
			known = append(known, name.String())
		}
		return 0, fmt.Errorf("unknown family %q: the families are %s", text, strings.Join(known, ", "))
	}
	return Name(i), nil
}
