package triage

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
)

// Gap is how far an answer is from a true root.
type Gap struct {
	Root     Root
	Nearest  complex128 // a point, or an end of an enclosure
	Distance float64
	// Relative is the distance over the size of the root, or over the case's unit for the root 0.
	Relative float64

	piece string
	// stray means that the enclosure or point was meant for this root, and not for another.
	stray bool
}

// Hairline is the share of a length that cannot be told from nothing in a plot.
const Hairline = 0.02

// IsNearMiss reports whether the solver had all but found the root.
func (g Gap) IsNearMiss() bool { return g.stray && g.Relative < Hairline }

// String describes the gap as a sentence.
func (g Gap) String() string {
	opening := "The"
	if g.IsNearMiss() {
		opening = "A near miss: the"
	}
	text := fmt.Sprintf("%s nearest %s is %.2g from the root", opening, g.piece, g.Distance)
	if !g.stray {
		return text + ", and belongs to another."
	}
	if g.Root.At != 0 && finite(g.Relative) {
		text += fmt.Sprintf(", or %.2g times its size", g.Relative)
	}
	return text + "."
}

// Gap returns the gap that a finding is about: that from a missed root to the answer, or
// from a point that is no root to the nearest that is. Roots are the case's true roots.
func (t *Trial) Gap(f judge.Finding, roots []Root) (Gap, bool) {
	switch {
	case f.Kind == harness.Missed:
		lost := t.Lost(roots)
		if len(lost) == 0 {
			return Gap{}, false
		}
		named := slices.IndexFunc(lost, func(r Root) bool { return r.RealRoot == f.RealRoot })
		return t.gapToAnswer(lost[max(named, 0)], roots)
	case f.Kind == harness.FalseClaim && f.Witness.Shape == judge.AtPoint && len(roots) > 0:
		root := roots[nearest(PlacesOf(roots), f.Witness.Point)]
		// Another point may have found that root, which makes this one an invention.
		gap, ok := t.gapToAnswer(root, roots)
		return gap, ok && gap.Nearest == f.Witness.Point
	default:
		return Gap{}, false
	}
}

func (t *Trial) gapToAnswer(root Root, roots []Root) (Gap, bool) {
	places := t.Answer.Points
	if !t.Form().Points {
		places = nil
		for _, e := range t.Answer.Roots {
			places = append(places, complex(min(max(real(root.At), e.Lo), e.Hi), 0))
		}
	}
	if len(places) == 0 || !finite(root.Hi-root.Lo) {
		return Gap{}, false
	}
	i := nearest(places, root.At)
	g := Gap{Root: root, Nearest: places[i], piece: t.Form().Piece}
	if g.Nearest == root.At && root.Lo == root.Hi {
		return Gap{}, false // a multiple root has too few points, but this one is exact
	}
	g.Distance = max(distance(g.Nearest-root.At, complex(root.Remainder(t.Case.Coef), 0)), math.SmallestNonzeroFloat64)
	if g.Relative = g.Distance / cmplx.Abs(root.At); root.At == 0 {
		g.Relative = g.Distance / t.Case.Unit()
	}
	if !t.Form().Points {
		g.stray = !slices.ContainsFunc(roots, func(r Root) bool { return Holds(t.Answer.Roots[i], r) })
	} else {
		g.stray = distance(roots[nearest(PlacesOf(roots), g.Nearest)].At, g.Nearest) >= distance(root.At, g.Nearest)
	}
	return g, true
}

// PlacesOf returns where the roots are.
func PlacesOf(roots []Root) []complex128 {
	places := make([]complex128, len(roots))
	for i, r := range roots {
		places[i] = r.At
	}
	return places
}
