package triage

import (
	"iter"
	"math"
	"math/bits"
	"math/cmplx"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// Traits are a set of the ways in which a case is unlike (x−1)(x−2). One that survives
// shrinking is one that the failure needs.
type Traits uint16

// The traits, from the most usual to the most extreme.
const (
	NegativeLeading Traits = 1 << iota
	NegativeRoot
	ComplexRoots

	ZeroCoefficient
	RootOutside
	HighDegree
	ZeroRoot
	EndRoot
	MultipleRoot
	LeadingZero

	CloseRoots
	SpreadRoots
	LargeNumbers
	SmallNumbers

	HugeNumbers
	TinyNumbers
)

// Classes of traits.
const (
	// Usual traits are those that most polynomials have.
	Usual = NegativeLeading | NegativeRoot | ComplexRoots
	// Harmless traits do not keep a polynomial from being an everyday one.
	Harmless = Usual | ZeroCoefficient
	// Delicate traits make rounding errors matter.
	Delicate = CloseRoots | SpreadRoots | LargeNumbers | SmallNumbers
	// Extreme traits make overflow or underflow likely.
	Extreme = HugeNumbers | TinyNumbers
)

var clauses = map[Traits]string{
	NegativeLeading: "the leading coefficient is negative",
	NegativeRoot:    "a root is negative",
	ComplexRoots:    "some roots are not real",
	ZeroCoefficient: "a middle coefficient is 0",
	RootOutside:     "a root lies outside the domain",
	HighDegree:      "the degree is high",
	ZeroRoot:        "0 is a root",
	EndRoot:         "a root is at or beside an end of the domain",
	MultipleRoot:    "there is a multiple root",
	LeadingZero:     "the leading coefficient is 0",
	CloseRoots:      "roots are close together",
	SpreadRoots:     "roots are of very different size",
	LargeNumbers:    "there are large numbers",
	SmallNumbers:    "there are small numbers",
	HugeNumbers:     "there are huge numbers",
	TinyNumbers:     "there are tiny numbers",
}

// Clauses says what each trait is, in words that can follow "when".
func (t Traits) Clauses() (all []string) {
	const both = LargeNumbers | SmallNumbers
	if t&both == both {
		return append((t &^ both).Clauses(), "there are both large and small numbers")
	}
	for trait := range t.All() {
		all = append(all, clauses[trait])
	}
	return all
}

// All yields each trait by itself.
func (t Traits) All() iter.Seq[Traits] {
	return func(yield func(Traits) bool) {
		for rest := t; rest != 0 && yield(rest&-rest); {
			rest &= rest - 1
		}
	}
}

// milder returns the traits that these can fade into, as a multiple root can into close ones.
func (t Traits) milder() Traits {
	return CloseRoots.If(t&MultipleRoot != 0) | (LargeNumbers | SmallNumbers).If(t&(SpreadRoots|Extreme) != 0)
}

// If returns t if the condition holds, and otherwise no trait.
func (t Traits) If(condition bool) Traits {
	if condition {
		return t
	}
	return 0
}

// Covers reports whether each of the other traits is among these, or is a milder form of one.
func (t Traits) Covers(other Traits) bool { return other&^(t|t.milder()) == 0 }

// Weight is less for any set that this one covers.
func (t Traits) Weight() int { return bits.OnesCount16(uint16(t | t.milder())) }

// Tier is 0 for an everyday polynomial, and rises to 3 for an extreme one.
func (t Traits) Tier() int {
	return slices.IndexFunc([]Traits{^Harmless, Delicate | Extreme, Extreme, 0}, func(beyond Traits) bool { return t&beyond == 0 })
}

// Where the traits begin.
const (
	highDegree   = 5
	largeNumber  = 0x1p6
	largeDomain  = 0x1p12
	spreadRatio  = 0x1p8
	closeRatio   = 0x1p-5
	nearEndRatio = 0x1p-20
)

// TraitsOf returns those of a case, without the ones that are milder forms of others.
func TraitsOf(c *family.Case) Traits { return traitsWithSlack(c, 1) }

// NearTraitsOf is [TraitsOf], but counts those too that the case only just lacks.
func NearTraitsOf(c *family.Case) Traits { return traitsWithSlack(c, 4) }

// traitsWithSlack lets each trait of closeness or size begin sooner, by a factor.
func traitsWithSlack(c *family.Case, slack float64) Traits {
	degree, roots := floatpoly.Degree(c.Coef), TrueRoots(c)
	t := NegativeLeading.If(c.Coef[degree] < 0) | LeadingZero.If(degree < c.Degree()) | HighDegree.If(c.Degree() >= highDegree) |
		ZeroCoefficient.If(degree > 1 && slices.Contains(c.Coef[1:degree], 0)) | ZeroRoot.If(c.Coef[0] == 0)
	for i, root := range roots {
		t |= traitsOfRoot(c, root)
		t |= CloseRoots.If(slices.ContainsFunc(roots[:i], func(other Root) bool {
			return distance(root.At, other.At) < slack*closeRatio*cmplx.Abs(root.At)
		}))
	}
	t |= traitsOfSize(c, roots, slack)
	return t &^ t.milder()
}

func traitsOfRoot(c *family.Case, root Root) Traits {
	if !root.IsReal() {
		return ComplexRoots
	}
	x := real(root.At)
	isAtEnd := min(math.Abs(x-c.Lo), math.Abs(x-c.Hi)) <= nearEndRatio*math.Abs(x)
	return NegativeRoot.If(x < 0) | MultipleRoot.If(root.Multiplicity > 1) | EndRoot.If(isAtEnd) | RootOutside.If(!isAtEnd && !root.InDomain(c))
}

func traitsOfSize(c *family.Case, roots []Root, slack float64) Traits {
	leastRoot, greatestRoot := rootSizes(PlacesOf(roots))
	leading, reach := math.Abs(c.Coef[floatpoly.Degree(c.Coef)]), max(-c.Lo, c.Hi)
	least, greatest := leastRoot, max(greatestRoot, reach)
	for _, x := range c.Coef {
		if x != 0 {
			size := math.Abs(x) // and most solvers begin by dividing by the leading one
			least, greatest = min(least, size, size/leading), max(greatest, size, size/leading)
		}
	}
	for _, end := range [...]float64{c.Lo, c.Hi} {
		if end != 0 {
			least = min(least, math.Abs(end))
		}
	}
	hugeNumber := math.Sqrt(math.Sqrt(c.Precision.Largest())) // its fourth power overflows
	return SpreadRoots.If(slack*greatestRoot >= spreadRatio*leastRoot) |
		LargeNumbers.If(slack*max(greatestRoot, leading) >= largeNumber || reach >= largeDomain) | SmallNumbers.If(min(leastRoot, leading) <= slack/largeNumber) |
		HugeNumbers.If(greatest >= hugeNumber/slack) | TinyNumbers.If(least <= slack/hugeNumber)
}

// rootSizes returns the least and the greatest size of a root other than 0. Both are 1 if there is none.
func rootSizes(roots []complex128) (least, greatest float64) {
	least = math.Inf(1)
	for _, z := range roots {
		if size := distance(z, 0); size > 0 {
			least, greatest = min(least, size), max(greatest, size)
		}
	}
	if greatest == 0 {
		return 1, 1
	}
	return least, greatest
}
