package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/expr/internal/bound"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// defaultWork is what a search may spend on plain evaluations, in the units of
// Program.Cost. The evaluator's costlier methods get as much again.
const defaultWork = 400_000_000

// searcher runs the solver on one function, several times on one budget.
type searcher struct {
	solver    solver.Solver
	function  solver.Function  // nil if it is zero everywhere
	general   *bound.Evaluator // behind function, unless that is a polynomial
	reach     float64          // of the domain from zero
	rootBound float64
	cost      int64 // of one evaluation

	factors   []bound.Factor
	isProduct bool
	ofFactor  map[bound.Factor]*searcher

	budget int
	counts solver.Counts
	err    error
}

// betweenFloats finds the roots of f, whose program is p, between two floats.
func betweenFloats(f *tree.Node, p bound.Program, lo, hi float64, settings solver.Settings) (solver.Result, error) {
	s := newSearcher(f, p, max(-lo, hi))
	if s.budget = settings.Budget; s.budget == 0 {
		s.budget = int(max(defaultWork/s.cost, 1))
	}
	s.general.Allowance = min(int64(s.budget), math.MaxInt64/s.cost) * s.cost
	result := s.inStages(lo, hi, settings)
	return result, s.err
}

// newSearcher chooses the evaluator for f, whose program is p, within reach of zero.
func newSearcher(f *tree.Node, p bound.Program, reach float64) *searcher {
	const overhead = 500 // of the solver, for each evaluation
	s := &searcher{reach: reach, rootBound: math.Inf(1), cost: overhead, ofFactor: map[bound.Factor]*searcher{}}
	coef, isPolynomial := coefficients(f)
	var polynomial *poly.Evaluator
	if len(coef) > 0 {
		if polynomial, s.rootBound = precise(coef, reach); polynomial == nil {
			p, s.err = bound.Compile(nested(coef))
		}
	}
	switch s.general = bound.NewEvaluator(p); {
	case polynomial != nil:
		s.function, s.cost = polynomial, overhead+int64(len(coef)*len(coef))/4
	case !isPolynomial || len(coef) > 0:
		s.function, s.cost = solver.Batch(s.general), overhead+2*p.Cost(2)
	}
	if !isPolynomial {
		s.factors, s.isProduct = p.Factors()
	}
	return s
}

// inStages searches the domain roughly and then each enclosure finely, since
// fine tolerances could spend the whole budget on one blurred spot.
func (s *searcher) inStages(lo, hi float64, settings solver.Settings) solver.Result {
	switch lo, hi = max(lo, -s.rootBound), min(hi, s.rootBound); {
	case lo > hi:
		return solver.Result{Complete: true}
	case s.function == nil:
		return solver.Result{Roots: []solver.Enclosure{{Lo: lo, Hi: hi}}, Complete: true}
	}
	rough, fine := settings, settings
	fine.TolC = min(settings.TolC, settings.TolX)
	if scale := min(hi-lo, 1); settings.TolX == 0 && settings.TolC == 0 {
		rough.TolX, rough.TolC = 1e-9*scale, 3e-5*scale
	}
	// Far out, more precision would only move the start of an undecided tail.
	s.general.PreciseReach = 0x1p40
	roots, _ := s.run(lo, hi, rough, s.budget-s.budget/8)

	if s.isProduct {
		roots = s.again(roots, s.byFactors, settings, func(e solver.Enclosure) bool { return e.Status != solver.Unique })
	}

	// The costlier methods can lead the search ever further into a tail that plain
	// float64 would give up at once as noise, as in exp(x)/(1+exp(x)) - 0.75.
	allowance := s.general.Allowance
	s.general.Allowance = 0
	roots = s.again(roots, s.run, rough, func(e solver.Enclosure) bool { return e.Unsearched })
	s.general.Allowance, s.general.PreciseReach = allowance, math.Inf(1)

	roots = s.again(roots, s.run, fine, func(e solver.Enclosure) bool {
		return !e.Unsearched && e.Hi-e.Lo > fine.TolX && !math.IsInf(e.Hi-e.Lo, 0)
	})
	complete := !slices.ContainsFunc(roots, func(e solver.Enclosure) bool { return e.Unsearched })
	return solver.Result{Roots: joinTails(roots), Complete: complete, Counts: s.counts}
}

// method is a way to search an interval, in about the given number of evaluations at most.
type method func(lo, hi float64, settings solver.Settings, budget int) (roots []solver.Enclosure, complete bool)

// run is one solve, of at most the given number of evaluations.
func (s *searcher) run(lo, hi float64, settings solver.Settings, budget int) (roots []solver.Enclosure, complete bool) {
	// A hidden sign leads to one halving. A root takes some dozens, but a tail
	// where huge terms cancel would take all there are.
	settings.Budget, s.general.HiddenSigns = budget, max(budget/100, 200)
	s.general.Resolution = settings.TolX
	result, err := s.solver.Solve(s.function, lo, hi, settings)
	if err != nil {
		s.err = err
	}
	s.counts.Pieces += result.Counts.Pieces
	s.counts.Points += result.Counts.Points
	return slices.Clone(result.Roots), result.Complete
}

// again searches the chosen enclosures once more, as far as the budget goes,
// and keeps whichever answer says more.
func (s *searcher) again(roots []solver.Enclosure, search method, settings solver.Settings, chosen func(solver.Enclosure) bool) (better []solver.Enclosure) {
	const leastBudget, mostBudget = 32, 10_000
	for _, outer := range roots {
		best := []solver.Enclosure{outer}
		if budget := min((s.budget-s.counts.Evaluations())/2, mostBudget); budget >= leastBudget && chosen(outer) {
			switch inner, complete := search(outer.Lo, outer.Hi, settings, budget); {
			case !complete:
			case len(inner) == 1: // it holds every root that outer does
				best[0] = inner[0]
				best[0].Status = max(inner[0].Status, outer.Status)
				best[0].SignDeriv = cmp.Or(inner[0].SignDeriv, outer.SignDeriv)
			case improves(inner, outer):
				best = inner
			}
		}
		better = append(better, best...)
	}
	return better
}

// improves reports whether inner, which is not just one enclosure, keeps what
// outer had proved, and has not broken up into undecided pieces.
func improves(inner []solver.Enclosure, outer solver.Enclosure) bool {
	var count [solver.Unique + 1]int
	for i, e := range inner {
		count[e.Status]++
		if before := inner[max(i-1, 0)]; i > 0 && !outer.Unsearched && min(before.Status, e.Status) == solver.Possible &&
			e.Lo-before.Hi < max(e.Hi-e.Lo, before.Hi-before.Lo) {
			return false
		}
	}
	if outer.Status == solver.Unique || outer.Status == solver.Exists && count[solver.Possible] == len(inner) {
		return false
	}
	return outer.Unsearched || count[solver.Possible] <= 2
}

// joinTails adds to an undecided infinite tail the wide, undecided stretches
// that lead up to it: where precision runs out, it does so in patches.
func joinTails(roots []solver.Enclosure) []solver.Enclosure {
	const farOut = 32
	isPatch := func(e solver.Enclosure, near float64) bool {
		return e.Status == solver.Possible && near > farOut && e.Hi-e.Lo > 1e-3*near
	}
	join := func(a, b solver.Enclosure) solver.Enclosure {
		return solver.Enclosure{
			Lo: a.Lo, Hi: b.Hi, SignLo: a.SignLo, SignHi: b.SignHi,
			Status: min(max(a.Status, b.Status), solver.Exists), Unsearched: a.Unsearched || b.Unsearched,
		}
	}
	isTail := func(e solver.Enclosure, far float64) bool { return math.IsInf(far, 0) && e.Status != solver.Unique }
	for len(roots) > 1 && isTail(roots[0], roots[0].Lo) && isPatch(roots[1], -roots[1].Hi) {
		roots[1] = join(roots[0], roots[1])
		roots = roots[1:]
	}
	for n := len(roots); n > 1 && isTail(roots[n-1], roots[n-1].Hi) && isPatch(roots[n-2], roots[n-2].Lo); n-- {
		roots[n-2] = join(roots[n-2], roots[n-1])
		roots = roots[:n-1]
	}
	return roots
}
