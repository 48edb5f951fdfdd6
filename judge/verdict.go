package judge

import (
	"cmp"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/solution"
)

// Verdict is the judge's opinion of one answer.
type Verdict struct {
	Kinds    KindSet   // empty if the answer passes
	Findings []Finding // one for each kind, in order
	Quality  Quality
	// BackwardError is the largest of any point, in ulps, or 0 if there is no point.
	BackwardError float64
	// Bisection is that of [Judge.Bisection].
	Bisection int
}

// Finding is the first evidence of one kind of failure.
type Finding struct {
	Kind Kind
	// Root is the root that was missed or that the faulty enclosure holds, if HasRoot.
	// Both are set only in the paper's family.
	Root    int
	HasRoot bool
	// Detail says what is wrong. It may quote the solver, so treat it as untrusted text.
	Detail string

	// RealRoot is that root in any family. Its Multiplicity is 0 if there is none.
	RealRoot family.RealRoot
	Witness  Witness
}

// Witness is a place at which a failure can be checked, in exact arithmetic.
type Witness struct {
	Shape  Shape
	Point  complex128 // for AtPoint, and the centre for InDisc
	Lo, Hi float64    // for Between
	// For InDisc: the radius, and how many roots and points lie inside.
	Radius        float64
	Roots, Points int
}

// Shape says which fields of a [Witness] are set.
type Shape uint8

// The shapes.
const (
	NoWitness Shape = iota // a root, an enclosure or a count tells all
	AtPoint                // a point of the answer, or of a loose enclosure, that is no root; or an argument that strays
	Between                // two places that are no roots, with a lost root and no point between them; or a bracket
	InDisc                 // a disc that holds fewer points than roots
)

// Verdict examines an answer, and puts each kind of failure into words.
func (j *Judge) Verdict(c *family.Case, a *Answer) Verdict {
	v := Verdict{Kinds: j.Examine(c, a)}
	v.Quality, v.BackwardError, v.Bisection = j.Quality(), j.BackwardError(), j.Bisection()
	for k := range v.Kinds.All() {
		v.Findings = append(v.Findings, j.Finding(k))
	}
	return v
}

// Finding describes one of the kinds that the last call of Examine returned.
// Most failures of a broken solver are only counted, so this waits until it is asked.
func (j *Judge) Finding(k Kind) Finding {
	e := &j.evidence[k]
	f := Finding{Kind: k, Witness: e.witness}
	if e.first < e.end {
		f.RealRoot = j.roots[e.first]
		if j.inPaper {
			f.Root, f.HasRoot = int(f.RealRoot.Lo), true
		}
	}
	if k == GaveUp {
		f.Detail = "the solver marked its answer as not complete"
	} else {
		f.Detail = j.answer.Form.entry().describe(j, k, e)
	}
	return f
}

// Excerpt returns a copy of the last answer, cut to at most limit enclosures or
// points from around the place where it failed in the given way.
func (j *Judge) Excerpt(k Kind, limit int) Answer {
	a, fault := *j.answer, &j.evidence[k]
	place := fault.witness.Point
	if fault.witness.Shape != InDisc && k == Missed && fault.first < fault.end {
		place = complex(j.roots[fault.first].Float(), 0)
	}
	if len(a.Points) > limit {
		distance := func(z complex128) float64 { return modulus(z - place) } // a NaN sorts first
		a.Points = slices.SortedStableFunc(slices.Values(a.Points), func(a, b complex128) int { return cmp.Compare(distance(a), distance(b)) })
		a.Points = a.Points[:limit]
	}
	if len(a.Roots) > limit {
		i := slices.IndexFunc(a.Roots, func(e solution.Enclosure) bool {
			switch k {
			case Missed:
				return e.Lo > real(place)
			case Loose:
				return e.Lo <= real(place) && real(place) <= e.Hi
			case Malformed:
				return !wellFormed(&e)
			default:
				return e == fault.Enclosure
			}
		})
		a.Roots = a.Roots[min(max(i-limit/2, 0), len(a.Roots)-limit):][:limit]
	}
	return a.Clone()
}
