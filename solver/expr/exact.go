package expr

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/expr/internal/exact"
	"github.com/rootsweep/rootsweep/solver/expr/internal/search"
)

// After either of these errors from [Expr.SolveExactly], [Expr.Solve] still gives an answer. Test for them with errors.Is.
var (
	// ErrNotRational says that a function is not a polynomial, or a quotient of polynomials, with rational coefficients.
	ErrNotRational = exact.ErrNotRational
	// ErrExactLimit says that the budget was spent, a degree or a number grew too large,
	// or a root was too close to an irrational end of the domain.
	ErrExactLimit = exact.ErrLimit
)

const (
	defaultDigits, maxExactDigits = 16, 100_000
	defaultExactBudget            = 30e9
)

// ExactSettings control [Expr.SolveExactly]. The zero value needs no tuning.
type ExactSettings struct {
	// Digits asks for each root to a relative width of 10^-Digits, up to 100,000. Zero means 16.
	Digits int
	// Budget bounds the work, counted in operations on machine words. Zero means 3e10, which is some tens of seconds at most.
	Budget int64
	// Progress, if set, is called during long work, with what is being done and the share of the budget that is spent.
	Progress func(stage string, spent float64)
}

// Validate reports a number of digits or a budget that is out of range.
func (s ExactSettings) Validate() error {
	if s.Digits < 0 || s.Digits > maxExactDigits {
		return fmt.Errorf("the number of digits is %d: it must be from 1 to %d", s.Digits, maxExactDigits)
	}
	if s.Budget < 0 {
		return fmt.Errorf("the budget is %d: it must not be negative", s.Budget)
	}
	return nil
}

// ExactRoot is one distinct real root. Its decimals have more digits than were asked for where it takes more to tell
// it from the next root. [big.Rat.SetString] reads them.
type ExactRoot struct {
	// Lo and Hi are decimals, rounded outward. No other root lies from one to the other.
	Lo, Hi string
	// Rounded is the decimal to which every number from Lo to Hi rounds.
	Rounded string
	// Fraction is the root if it is rational, unless finding that out would have taken a large share of the budget.
	Fraction     *big.Rat
	Multiplicity int
}

// ExactResult is the answer of [Expr.SolveExactly].
type ExactResult struct {
	// Result has the same roots between floats, as from [Expr.Solve], and is complete.
	// Roots that floats cannot keep apart share an enclosure there.
	solver.Result
	// Exact has each distinct root in the domain, rising and disjoint. It is empty for an identity.
	Exact []ExactRoot
	// Identity is set if every point of the domain is a root, except for those in Undefined, whose Multiplicity is 0.
	Identity  bool
	Undefined []ExactRoot
}

// SolveExactly returns every root of f from lo to hi apart from the others, with its multiplicity. The ends are constants
// or infinite. The function must be a polynomial, or a quotient of polynomials, with rational coefficients, in any form.
// As everywhere in this package, a point where any part of f is undefined is not a root.
//
// If the context ends first, it returns the context's error.
func (f Expr) SolveExactly(ctx context.Context, lo, hi Expr, settings ExactSettings) (ExactResult, error) {
	if err := cmp.Or(settings.Validate(), search.CheckDomain(lo.root(), hi.root())); err != nil {
		return ExactResult{}, err
	}
	settings.Digits, settings.Budget = cmp.Or(settings.Digits, defaultDigits), cmp.Or(settings.Budget, defaultExactBudget)
	found, err := exact.Solve(ctx, f.root(), lo.root(), hi.root(), exact.Settings(settings))
	if err != nil {
		return ExactResult{}, err
	}
	result := ExactResult{Exact: exactRoots(found.Roots), Identity: found.Identity, Undefined: exactRoots(found.Undefined)}
	result.Roots, result.Complete = found.Enclosures, true
	if !found.Identity {
		result.Counts = exact.AddSigns(f.root(), result.Roots)
	}
	return result, nil
}

func exactRoots(roots []exact.Root) (list []ExactRoot) {
	for _, root := range roots {
		list = append(list, ExactRoot(root))
	}
	return list
}
