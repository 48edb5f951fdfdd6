// Package family counts, numbers, samples and makes test polynomials, with their
// exact real roots. The paper's family, [Wilkinson], is
//
//	p(x) = ±∏ (x−i)^eᵢ, i = −m…m, on [−m−δ, m+δ′] with δ, δ′ in {0, 1}.
//
// A case is named by its family's [Name], a [Precision] and an id, and in the paper's family also
// by m. Ids rise with the degree, so they do not depend on the degrees of a sweep.
// A [Selection] looks up single cases; a [Plan] numbers many, and a [Maker] makes
// them quickly. A [List] holds a user's own polynomials.
package family

import (
	"slices"
)

// Root is a root of a case of the paper's family.
type Root struct{ At, Multiplicity int }

// RealRoot is a real root of any case. If it is a float64, then Lo and Hi are the
// root. Otherwise it lies strictly between these neighbouring floats, which other
// roots may share, and of which one is infinite for a root beyond float64's range.
// They are neighbours in float64 whatever the case's precision.
type RealRoot struct {
	Lo, Hi       float64
	Multiplicity int
}

// Float returns a finite float64 at or beside the root.
func (r RealRoot) Float() float64 {
	if r.Lo < 0 {
		return r.Hi
	}
	return r.Lo
}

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
// M, Variant and Roots are set only in the paper's family.
type Case struct {
	M  int
	ID int64
	Variant
	Lo, Hi float64   // the domain
	Roots  []Root    // distinct and rising
	Coef   []float64 // exact, constant first; the last may be 0

	Family Name
	// Precision is the format of the coefficients, the domain and the tolerances.
	Precision Precision

	realRoots []RealRoot // outside the paper's family
	units     units
	given     givenTolerances
}

// setID sets the fields that follow from m, the precision and the id alone, in the paper's family.
func (c *Case) setID(m int, p Precision, id int64) {
	c.Family, c.M, c.Precision, c.ID, c.Variant = Wilkinson, m, p, id, variantOf(id)
	c.Lo, c.Hi = float64(-int64(m)-bit(c.WideLo)), float64(int64(m)+bit(c.WideHi))
}

// Degree returns one less than the number of coefficients. That is the degree of
// the polynomial, unless it has leading zeros.
func (c *Case) Degree() int { return len(c.Coef) - 1 }

// AppendRealRoots appends the distinct real roots, rising, whether or not they are
// in the domain. It serves every family.
func (c *Case) AppendRealRoots(roots []RealRoot) []RealRoot {
	if c.Family != Wilkinson {
		return append(roots, c.realRoots...)
	}
	for _, r := range c.Roots {
		roots = append(roots, RealRoot{float64(r.At), float64(r.At), r.Multiplicity})
	}
	return roots
}

// MaxMultiplicity returns the largest multiplicity of a real root, or 1 if there is none.
func (c *Case) MaxMultiplicity() int {
	most := 1
	if c.Family != Wilkinson {
		for _, r := range c.realRoots {
			most = max(most, r.Multiplicity)
		}
	}
	for _, r := range c.Roots {
		most = max(most, r.Multiplicity)
	}
	return most
}

// Exponents returns the 2m+1 exponents, from that of x+m to that of x−m, or nil
// outside the paper's family.
func (c *Case) Exponents() []int {
	if c.Family != Wilkinson {
		return nil
	}
	e := make([]int, 2*c.M+1)
	for _, r := range c.Roots {
		e[r.At+c.M] = r.Multiplicity
	}
	return e
}

// Clone returns a copy that shares no memory that can change with c.
func (c *Case) Clone() Case {
	clone := *c
	clone.Roots, clone.Coef, clone.realRoots = slices.Clone(c.Roots), slices.Clone(c.Coef), slices.Clone(c.realRoots)
	return clone
}
