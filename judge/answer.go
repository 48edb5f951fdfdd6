package judge

import (
	"slices"

	"github.com/rootsweep/rootsweep/solution"
)

// Answer is what a solver says of a case. Complete and Counts apply to every form.
type Answer struct {
	solution.Result
	Form Form
	// Points stand in for Roots in the forms of that name. Real ones have no imaginary part.
	Points []complex128
	// Strayed is, for a [Bracket], an argument that [Strays] and at which the solver evaluated the function, or nil.
	Strayed *float64
}

// Len returns the number of enclosures or of points.
func (a *Answer) Len() int {
	if a.Form.Traits().Points {
		return len(a.Points)
	}
	return len(a.Roots)
}

// Clone returns a copy that shares no memory with a.
func (a *Answer) Clone() Answer {
	clone := *a
	clone.Roots, clone.Points = slices.Clone(a.Roots), slices.Clone(a.Points)
	return clone
}
