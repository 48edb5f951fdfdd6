package triage

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/judge"
)

// character is what shrinking keeps of a failure besides its kind. Without it a search
// drifts to whatever fails most easily, which is seldom the bug that it started from.
type character struct {
	form judge.Form
	// cause is how a solver that gave no answer failed, in its own words.
	cause string
	// aboutRoot tells a false claim about a root from one about none.
	aboutRoot bool
	// zeroIsRoot is set for points, which that root makes the judge measure in another way.
	zeroIsRoot bool

	// These describe a missed root.
	plainness plainness
	interior  bool // it is not at an end of the domain
	manner    manner

	// excess is how many times over its limit the error is, or 1 if the kind has no measure.
	excess float64
}

// grossExcess stands for that of a root in a bracket that is off by more than a [Hairline].
const grossExcess = 4

// manner says what an answer has in place of a missed root.
type manner int

const (
	dropped   manner = iota // nothing
	displaced               // an enclosure or a point, far off
	nearMiss
)

// plainness says how little excuse there is for missing a root.
type plainness int

const (
	touching plainness = iota // p keeps its sign, or the root is not real
	crossing                  // a multiple root at which p changes sign
	simple
)

func plainnessOf(r Root) plainness {
	switch {
	case r.Multiplicity == 1:
		return simple
	case r.Multiplicity%2 == 1:
		return crossing
	default:
		return touching
	}
}

// keptBy reports whether another failure is of this character, and about as bad or worse.
func (c character) keptBy(o character) bool {
	// Errors vary by chance, so some loss is needed to get anywhere. A small
	// excess keeps at least half of its digits.
	const mostLoss = 256
	alike := o.form == c.form && o.cause == c.cause && o.aboutRoot == c.aboutRoot && o.manner == c.manner
	noNewExcuse := o.plainness >= c.plainness && (o.interior || !c.interior) && (c.zeroIsRoot || !o.zeroIsRoot)
	return alike && noNewExcuse && o.excess >= max(c.excess/mostLoss, math.Sqrt(c.excess))
}

func gravest(all []character) character {
	return slices.MaxFunc(all, func(a, b character) int {
		return cmp.Or(cmp.Compare(a.plainness, b.plainness), cmp.Compare(bit(a.interior), bit(b.interior)), cmp.Compare(a.excess, b.excess))
	})
}

// characters describes a trial's failure of one kind: once for each root if it is
// about missed roots, and not at all if there is no such failure.
func (t *Trial) characters(kind harness.Kind) []character {
	finding, failed := t.Finding(kind)
	if !failed {
		return nil
	}
	c := character{form: t.Answer.Form, excess: 1}
	switch byPoints := t.Form().Points; {
	case kind == harness.Crash, kind == harness.GaveUp:
		c.cause = t.cause(kind)
	case t.Form().Single:
		symptom := t.symptomInBracket(kind)
		if c.cause = symptom.Cause; kind == harness.FalseClaim && !symptom.Slight {
			c.excess = grossExcess
		}
	case byPoints && (kind == harness.Missed || kind == harness.FalseClaim), kind == harness.Loose:
		c.excess, c.zeroIsRoot = t.excess(kind), byPoints && t.Case.Coef[0] == 0
	case kind == harness.FalseClaim:
		c.aboutRoot = finding.RealRoot.Multiplicity > 0
	}
	if kind != harness.Missed {
		return []character{c}
	}
	roots := TrueRoots(&t.Case)
	var all []character
	for _, root := range t.Lost(roots) {
		all = append(all, t.characterOfMiss(c, root, roots))
	}
	if len(all) == 0 { // the estimates of complex roots were too poor to tell which
		return []character{c}
	}
	return all
}

func (t *Trial) characterOfMiss(c character, root Root, roots []Root) character {
	c.plainness = plainnessOf(root)
	c.interior = t.Form().Complex || t.Case.Lo < root.Lo && root.Hi < t.Case.Hi
	gap, measured := t.gapToAnswer(root, roots)
	if gap.IsNearMiss() {
		c.manner = nearMiss
	} else if gap.stray {
		c.manner = displaced
	}
	if !t.Form().Points {
		// An enclosure has no allowance, so the limit is the spacing of floats.
		ulp := t.Case.Precision.Ulp()
		c.excess = 1 / ulp
		if measured {
			c.excess = min(max(gap.Relative, ulp), 1) / ulp
		}
	}
	return c
}

// excess returns the largest power of two by which the limit that a kind of failure
// breaks could be raised, with the failure still there.
func (t *Trial) excess(kind harness.Kind) float64 {
	const mostDoublings = 52
	return math.Ldexp(1, sort.Search(mostDoublings, func(i int) bool {
		lenient, factor := *t, math.Ldexp(2, i)
		if kind == harness.Loose {
			lenient.widenTolerances(factor)
		} else {
			lenient.Ulps *= factor
		}
		return lenient.Validate() != nil || !lenient.verdictOn(t.Answer.Roots, t.Answer.Points).Kinds.Has(kind)
	}))
}

func (t *Trial) widenTolerances(factor float64) {
	widened := func(tol float64) float64 { return min(tol*factor, t.Case.Precision.Largest()) }
	t.Tol = harness.Tolerances{X: widened(t.Tol.X), W: widened(t.Tol.W), C: widened(t.Tol.C)}
	if p := polynomialOf(&t.Case); ownTolerances(p) > 0 {
		for _, tol := range []*float64{p.TolX, p.TolW, p.TolC} {
			if tol != nil {
				*tol = widened(*tol)
			}
		}
		t.Case, _ = p.CaseIn(t.Case.Precision) // it is as valid as before
	}
}

var word = lazy.Regexp(`\b\pL{3,}\b`)

// openingWords leaves out the numbers of a message, which change with the case.
func openingWords(message string) string {
	line, _, _ := strings.Cut(message, "\n")
	words := slices.DeleteFunc(word().FindAllString(line, -1), func(w string) bool { return strings.EqualFold(w, "nan") || strings.EqualFold(w, "inf") })
	return strings.Join(words[:min(len(words), 8)], " ")
}

func bit(b bool) float64 {
	if b {
		return 1
	}
	return 0
}
