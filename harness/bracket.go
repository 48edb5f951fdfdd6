package harness

import (
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

// BracketFunc is like a [SolveFunc], but looks for one root of f between p.Lo and p.Hi. It declines,
// as it should without a change of sign, by returning false. The harness counts the calls of f, and sees
// one outside the bracket. F is valid during the call, and for one goroutine at a time.
type BracketFunc func(p Problem, f func(float64) float64) (root float64, found bool, _ error)

// OverBisection is the Measure of the [Ranking] of brackets by their evaluations over those that bisection needs.
const OverBisection = "over_bisection"

func (solve BracketFunc) prepare(tol Tolerances) (opener, error) {
	return prepareLocal(solve != nil, tol, func() (localSolver, error) {
		watched := new(watchedFunction)
		f := watched.at
		return func(c *family.Case, p *Problem, a *judge.Answer) error {
			a.Form, *watched = judge.Bracket, watchedFunction{c, a}
			root, found, err := solve(*p, f)
			if found {
				a.Points = append(a.Points, complex(root, 0))
			}
			return err
		}, nil
	})
}

// formOfFaults returns the form under which the faults of a solver in Go are judged.
func formOfFaults(s Solver) (form judge.Form) {
	if _, isBracket := s.(BracketFunc); isBracket {
		form = judge.Bracket
	}
	return form
}

// watchedFunction is the f of one case. It notes its calls in the answer.
type watchedFunction struct {
	c *family.Case
	a *judge.Answer
}

func (w *watchedFunction) at(x float64) float64 {
	w.a.Counts.Points++
	if w.a.Strayed == nil && judge.Strays(w.c, x) {
		w.a.Strayed = new(x)
	}
	return judge.Function(w.c, x)
}

// BracketWork sets a solver's work beside that of bisection, on the cases of the form [judge.Bracket] in which f changes sign.
type BracketWork struct{ Cases, Evaluations, Bisection int64 }

// Add adds o to w.
func (w *BracketWork) Add(o BracketWork) {
	w.Cases, w.Evaluations, w.Bisection = w.Cases+o.Cases, w.Evaluations+o.Evaluations, w.Bisection+o.Bisection
}
