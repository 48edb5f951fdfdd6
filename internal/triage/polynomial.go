package triage

import (
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/rootjson"
)

// polynomialOf returns a case as a line of a user's file would give it.
func polynomialOf(c *family.Case) family.Polynomial {
	p := family.Polynomial{ID: c.ID, Coef: c.Coef, Lo: new(c.Lo), Hi: new(c.Hi)}
	if c.Family != family.File {
		return p
	}
	// A tolerance is the case's own if that of the sweep has no effect on it.
	own := func(least, most float64) *float64 {
		if least == most {
			return &least
		}
		return nil
	}
	leastX, leastW, leastC := c.Tolerances(0, 0, 0)
	mostX, mostW, mostC := c.Tolerances(math.MaxFloat64, math.MaxFloat64, math.MaxFloat64)
	p.TolX, p.TolW, p.TolC = own(leastX, mostX), own(leastW, mostW), own(leastC, mostC)
	return p
}

func ownTolerances(p family.Polynomial) float64 {
	return bit(p.TolX != nil) + bit(p.TolW != nil) + bit(p.TolC != nil)
}

// caseLine returns the line of a --cases file that gives the case again.
func caseLine(c *family.Case) string { return string(rootjson.Request(polynomialOf(c))) }

// isSame reports whether an edit has left a polynomial's coefficients and settings as they were.
func isSame(a, b family.Polynomial) bool {
	same := func(x, y **float64) bool { return *x == *y || *x != nil && *y != nil && **x == **y }
	settingsOfA, settingsOfB := rootjson.Optional(&a), rootjson.Optional(&b)
	return slices.Equal(a.Coef, b.Coef) && slices.EqualFunc(settingsOfA[:], settingsOfB[:], same)
}

// hasUsualDomain reports whether the case's domain is the one that a file gives a polynomial that names none.
func hasUsualDomain(c *family.Case) bool {
	usual, err := family.Polynomial{Coef: c.Coef}.CaseIn(c.Precision)
	return err == nil && usual.Lo == c.Lo && usual.Hi == c.Hi
}

// shortestLine is caseLine, or just the formula if that says all.
func shortestLine(c *family.Case) string {
	if c.ID == shrunkID && c.Coef[c.Degree()] != 0 && ownTolerances(polynomialOf(c)) == 0 && hasUsualDomain(c) {
		return Formula(c)
	}
	return caseLine(c)
}
