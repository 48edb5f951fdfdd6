// Package family counts, numbers, samples and assembles the test polynomials
//
//	p(x) = ±∏ (x−i)^eᵢ, i = −m…m, on [−m−δ, m+δ′] with δ, δ′ in {0, 1}.
//
// A case is named by m and an id. Ids rise with the degree, so they do not
// depend on the highest degree of a sweep. [Lookup] and [Compose] give single
// cases; a [Plan] chooses many, and an [Assembler] builds them quickly.
package family

import (
	"slices"
	"strconv"
	"strings"
)

// Root is a root of a case.
type Root struct{ At, Multiplicity int }

// Variant is one of the eight ways in which each product of factors is posed.
type Variant struct {
	Negative bool // the leading coefficient is −1
	WideLo   bool // δ = 1: the domain starts at −m−1
	WideHi   bool // δ′ = 1: the domain ends at m+1
}

// variants is the number of cases to a product. An id's low bits tell them apart.
const variants = 8

func variantOf(id int64) Variant {
	return Variant{Negative: id&4 != 0, WideLo: id&2 != 0, WideHi: id&1 != 0}
}

func (v Variant) number() int64 { return 4*bit(v.Negative) + 2*bit(v.WideLo) + bit(v.WideHi) }

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// Case is one polynomial with its domain and its exact roots.
type Case struct {
	M  int
	ID int64
	Variant
	Lo, Hi float64   // the domain
	Roots  []Root    // distinct and rising
	Coef   []float64 // exact, constant first
}

// setID sets the fields that follow from m and the id alone.
func (c *Case) setID(m int, id int64) {
	c.M, c.ID, c.Variant = m, id, variantOf(id)
	c.Lo, c.Hi = float64(-int64(m)-bit(c.WideLo)), float64(int64(m)+bit(c.WideHi))
}

// Degree returns the degree of the polynomial.
func (c *Case) Degree() int { return len(c.Coef) - 1 }

// MaxMultiplicity returns the largest multiplicity of a root.
func (c *Case) MaxMultiplicity() int {
	most := 0
	for _, r := range c.Roots {
		most = max(most, r.Multiplicity)
	}
	return most
}

// Exponents returns the 2m+1 exponents, from that of x+m to that of x−m.
func (c *Case) Exponents() []int {
	e := make([]int, 2*c.M+1)
	for _, r := range c.Roots {
		e[r.At+c.M] = r.Multiplicity
	}
	return e
}

// Clone returns a copy that shares no memory with c.
func (c *Case) Clone() Case {
	clone := *c
	clone.Roots, clone.Coef = slices.Clone(c.Roots), slices.Clone(c.Coef)
	return clone
}

// String returns the polynomial in factored form, such as -(x+2)^3*x*(x-5).
func (c Case) String() string {
	factors := make([]string, len(c.Roots))
	for i, r := range c.Roots {
		switch {
		case r.At < 0:
			factors[i] = "(x+" + strconv.Itoa(-r.At) + ")"
		case r.At > 0:
			factors[i] = "(x-" + strconv.Itoa(r.At) + ")"
		default:
			factors[i] = "x"
		}
		if r.Multiplicity > 1 {
			factors[i] += "^" + strconv.Itoa(r.Multiplicity)
		}
	}
	if c.Negative {
		return "-" + strings.Join(factors, "*")
	}
	return strings.Join(factors, "*")
}
