// Package solution holds what an interval solver returns: enclosures of roots, and its claims about them.
// It has no arithmetic, so the judge can read an answer without depending on any solver.
package solution

// Sign is a strict sign that has been proved, or Unknown.
type Sign int8

// The three signs.
const (
	Negative Sign = -1
	Unknown  Sign = 0
	Positive Sign = 1
)

// Status says what has been proved about the roots in an enclosure.
type Status uint8

// The statuses, from the weakest claim to the strongest.
const (
	Possible Status = iota // there may be any number of roots, or none
	Exists                 // there is at least one root
	Unique                 // there is exactly one root, and it is simple
)

// String returns "possible", "exists" or "unique".
func (s Status) String() string {
	switch s {
	case Unique:
		return "unique"
	case Exists:
		return "exists"
	default:
		return "possible"
	}
}

// Enclosure is a closed interval that may hold roots, with what is known of it.
type Enclosure struct {
	Lo, Hi         float64
	SignLo, SignHi Sign // of f at Lo and at Hi
	SignDeriv      Sign // of f' over all of [Lo, Hi]
	Status         Status
	// Unsearched marks a piece that was still waiting when the budget ran out.
	Unsearched bool
}

// Counts is the work of one solve. It is the same on every machine and back end.
type Counts struct {
	Pieces int // evaluations over an interval: the nodes of the search
	Points int // evaluations at a point
}

// Evaluations returns the number of evaluations of either kind.
func (c Counts) Evaluations() int { return c.Pieces + c.Points }

// Result is the answer of one solve.
type Result struct {
	// Roots are sorted and disjoint, and together hold every root in the
	// domain, whether or not the search is Complete.
	Roots []Enclosure
	// Complete is false when the budget ran out; some Roots are then Unsearched.
	Complete bool
	Counts   Counts
}
