package family

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/internal/floatpoly"
	"github.com/rootsweep/rootsweep/internal/tolerance"
)

// The limits of a [List].
const (
	MaxListDegree       = 1000
	MaxListCases        = 100_000
	MaxListCoefficients = 1_000_000 // of all its cases together
)

// Polynomial is a case of a user's own. A nil field is not given.
type Polynomial struct {
	ID   int64
	Coef []float64 // constant first; the polynomial is exactly these
	// Lo and Hi are the domain. An end that is not given lies beyond every root.
	Lo, Hi *float64
	// These replace the tolerances of a sweep. TolC defaults to the root of a given TolX.
	TolX, TolW, TolC *float64
}

// Validate returns an error unless the polynomial can be a case.
func (p Polynomial) Validate() error {
	finite := func(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
	switch k := slices.IndexFunc(p.Coef, func(c float64) bool { return !finite(c) }); {
	case len(p.Coef) < 2:
		return errors.New("a case needs at least two coefficients")
	case len(p.Coef)-1 > MaxListDegree:
		return fmt.Errorf("the degree is %d, and the limit is %d", len(p.Coef)-1, MaxListDegree)
	case k >= 0:
		return fmt.Errorf("the coefficient of x^%d is not finite", k)
	case len(floatpoly.WithoutLeadingZeros(p.Coef)) == 0:
		return errors.New("all the coefficients are 0, so every number is a root")
	case p.Lo != nil && !finite(*p.Lo), p.Hi != nil && !finite(*p.Hi):
		return errors.New("an end of the domain is not finite: leave it out to reach beyond every root")
	case p.Lo != nil && p.Hi != nil && *p.Lo > *p.Hi:
		return fmt.Errorf("the domain [%v, %v] is empty", *p.Lo, *p.Hi)
	}
	for i, tol := range [...]*float64{p.TolX, p.TolW, p.TolC} {
		if tol != nil && !(*tol >= 0 && finite(*tol)) {
			return fmt.Errorf("tol_%c is %v: a tolerance must be finite and not negative", "xwc"[i], *tol)
		}
	}
	return nil
}

// Case returns the polynomial as a case of the family [File], with its exact roots.
func (p Polynomial) Case() (Case, error) { return p.CaseIn(Float64) }

// CaseIn is [Polynomial.Case] for any precision. It rounds the coefficients and the ends of the domain
// to nearest, and the tolerances up. The roots are those of the rounded polynomial.
func (p Polynomial) CaseIn(precision Precision) (Case, error) {
	if err := cmp.Or(precision.Validate(), p.Validate()); err != nil {
		return Case{}, err
	}
	if err := p.checkFits(precision); err != nil {
		return Case{}, err
	}
	var c Case
	b := newBuilder(precision)
	b.adopt(&c, &p)
	return c, nil
}

// checkFits returns an error unless a valid polynomial is still one after it is rounded.
func (p Polynomial) checkFits(precision Precision) error {
	overflows := func(x float64) bool { return math.IsInf(precision.Round(x), 0) }
	vanishes := func(x float64) bool { return x != 0 && precision.Round(x) == 0 }
	switch k, lost := slices.IndexFunc(p.Coef, overflows), slices.IndexFunc(p.Coef, vanishes); {
	case k >= 0:
		return fmt.Errorf("the coefficient of x^%d, %v, is beyond %v's range", k, p.Coef[k], precision)
	case lost >= 0:
		return fmt.Errorf("the coefficient of x^%d, %v, rounds to 0 in %v: write 0 if that is meant", lost, p.Coef[lost], precision)
	case p.Lo != nil && overflows(*p.Lo), p.Hi != nil && overflows(*p.Hi):
		return fmt.Errorf("an end of the domain is beyond %v's range: leave it out to reach beyond every root", precision)
	}
	return nil
}

// adopt makes c the case of a valid polynomial that fits the precision.
func (b *builder) adopt(c *Case, p *Polynomial) {
	b.setCoefficients(p.Coef)
	b.roundCoefficients()
	b.cover()
	switch {
	case p.Lo != nil && p.Hi != nil:
		b.lo, b.hi = *p.Lo, *p.Hi
	case p.Lo != nil:
		b.lo, b.hi = *p.Lo, max(b.hi, *p.Lo)
	case p.Hi != nil:
		b.lo, b.hi = min(b.lo, *p.Hi), *p.Hi
	}
	b.lo, b.hi = b.round(b.lo), b.round(b.hi)
	b.finish(c, File, p.ID)
	if c.given = (givenTolerances{p.TolX, p.TolW, p.TolC}); p.TolX != nil && p.TolC == nil {
		c.given.c = new(tolerance.DefaultC(*p.TolX))
	}
}

// List is the cases of the family [File]. It is read-only, so any number of goroutines may share it.
type List struct {
	polynomials []Polynomial // by rising id
	maxDegree   int
}

// NewList checks the polynomials, whose ids must be distinct and not negative.
// It keeps the slice, and sorts it by id.
func NewList(polynomials []Polynomial) (*List, error) {
	if len(polynomials) == 0 || len(polynomials) > MaxListCases {
		return nil, fmt.Errorf("there are %d cases, and a list takes from 1 to %d", len(polynomials), MaxListCases)
	}
	slices.SortFunc(polynomials, func(a, b Polynomial) int { return cmp.Compare(a.ID, b.ID) })
	l, coefficients := &List{polynomials: polynomials}, 0
	for i, p := range polynomials {
		if p.ID < 0 || i > 0 && p.ID == polynomials[i-1].ID {
			return nil, fmt.Errorf("the id %d is negative or repeated", p.ID)
		}
		if err := p.Validate(); err != nil {
			return nil, fmt.Errorf("case %d: %w", p.ID, err)
		}
		l.maxDegree, coefficients = max(l.maxDegree, len(p.Coef)-1), coefficients+len(p.Coef)
	}
	if coefficients > MaxListCoefficients {
		return nil, fmt.Errorf("the cases have %d coefficients in all, and the limit is %d", coefficients, MaxListCoefficients)
	}
	return l, nil
}

// Polynomials returns the list by rising id. The caller must not change it.
func (l *List) Polynomials() []Polynomial { return l.polynomials }

// MaxDegree returns the highest degree in the list.
func (l *List) MaxDegree() int { return l.maxDegree }

func (l *List) find(id int64) (*Polynomial, error) {
	if l == nil {
		return nil, errNoList
	}
	i, found := slices.BinarySearchFunc(l.polynomials, id, func(p Polynomial, id int64) int { return cmp.Compare(p.ID, id) })
	if !found {
		return nil, fmt.Errorf("there is no case %d in the file", id)
	}
	return &l.polynomials[i], nil
}

var errNoList = errors.New("the family \"file\" needs a list of cases")

// ids returns those of the cases whose degree is in a range.
func (l *List) ids(minDegree, maxDegree int) []int64 {
	ids := []int64{}
	for _, p := range l.polynomials {
		if degree := len(p.Coef) - 1; minDegree <= degree && degree <= maxDegree {
			ids = append(ids, p.ID)
		}
	}
	return ids
}
