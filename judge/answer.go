package judge

import (
	"slices"

	"github.com/rootsweep/rootsweep/solution"
)

// Form is the sort of answer that a solver gives.
type Form uint8

// The forms.
const (
	Enclosures    Form = iota // intervals that together hold every root in the domain
	Points                    // the real roots; a multiple one may stand once or several times
	ComplexPoints             // all the roots, each as often as its multiplicity
)

// String returns the form's field in a reply: "roots", "points" or "complex_points".
func (f Form) String() string {
	switch f {
	case Points:
		return "points"
	case ComplexPoints:
		return "complex_points"
	default:
		return "roots"
	}
}

// Answer is what a solver says of a case. Complete and Counts apply to every form.
type Answer struct {
	solution.Result
	Form Form
	// Points stand in for Roots in the forms of that name. Real ones have no imaginary part.
	Points []complex128
}

// Len returns the number of enclosures or of points.
func (a *Answer) Len() int {
	if a.Form == Enclosures {
		return len(a.Roots)
	}
	return len(a.Points)
}

// Clone returns a copy that shares no memory with a.
func (a *Answer) Clone() Answer {
	clone := *a
	clone.Roots, clone.Points = slices.Clone(a.Roots), slices.Clone(a.Points)
	return clone
}
