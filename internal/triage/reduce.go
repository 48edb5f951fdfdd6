package triage

import (
	"context"
	"slices"

	"github.com/rootsweep/rootsweep/family"
)

// Reducer rids a failing case of the traits that the failure does not need, and then of its digits.
// Unlike a [Shrinker] it never adds a trait, however simple that would make the case, since the
// trait might set off another bug.
type Reducer struct {
	// Fails reports whether a case fails in the way that is to be kept.
	Fails func(*family.Case) (bool, error)
	// Made is told of each candidate, whether or not it is then solved.
	Made func(*family.Case) error
	// Thorough makes the search several times as long, and its result plainer.
	Thorough bool
	// Free are traits that may come and go.
	Free Traits
}

// Reduce returns a local minimum. An error of either function ends the search, with the plainest case so far.
func (r Reducer) Reduce(ctx context.Context, c family.Case) (family.Case, error) {
	traitsOf := func(s *specimen) Traits { return TraitsOf(&s.Case) &^ r.Free }
	start := specimen{c, polynomialOf(&c)}
	traits, complexity := traitsOf(&start), start.polynomialComplexity()
	end, err := descend(ctx, start, func(s specimen) []move { return reducingMoves(s, r.Thorough) }, func(next *specimen) (bool, error) {
		if err := r.Made(&next.Case); err != nil {
			return false, err
		}
		nextTraits, nextComplexity := traitsOf(next), next.polynomialComplexity()
		if !traits.Covers(nextTraits) || nextTraits == traits && slices.Compare(nextComplexity, complexity) >= 0 {
			return false, nil
		}
		fails, err := r.Fails(&next.Case)
		if fails {
			traits, complexity = nextTraits, nextComplexity
		}
		return fails, err
	})
	return end.Case, err
}

// Complexity orders cases by how hard they are to read, by its first entry that differs.
func Complexity(c *family.Case) []float64 {
	recipe := polynomialOf(c)
	if hasUsualDomain(c) {
		recipe.Lo, recipe.Hi = nil, nil
	}
	return specimen{*c, recipe}.polynomialComplexity()
}
