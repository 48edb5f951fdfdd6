package solver

import "github.com/rootsweep/rootsweep/solution"

// The parts of an answer, which package solution describes.
type (
	Result    = solution.Result
	Enclosure = solution.Enclosure
	Sign      = solution.Sign
	Status    = solution.Status
	Counts    = solution.Counts
)

// The signs and the statuses.
const (
	Negative, Unknown, Positive = solution.Negative, solution.Unknown, solution.Positive
	Possible, Exists, Unique    = solution.Possible, solution.Exists, solution.Unique
)
