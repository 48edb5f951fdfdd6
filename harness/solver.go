package harness

import (
	"context"
	"errors"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
)

// Problem is all that a solver is told of a case.
type Problem struct {
	Coef   []float64 // constant first; valid, and free to be overwritten, during the call
	Lo, Hi float64   // the domain, which includes its ends
	Tol    Tolerances
}

// Solver is a root finder under test: a [Builtin], [SolveFunc], [PerWorker],
// [PointsFunc], [ComplexPointsFunc], [BracketFunc], [Command] or [Library].
type Solver interface {
	// prepare readies the solver for one run.
	prepare(tol Tolerances) (opener, error)
}

// ErrSkip is what a solver in Go returns for a case that is not its job, such as one of another degree.
var ErrSkip = errors.New("the solver skipped the case")

// SolveFunc is a solver written in Go. All the workers call it, at the same time.
//
// An error other than [ErrSkip], or a result that is not Complete, counts as [GaveUp], and a panic as
// [Crash]. The result's Roots need stay valid only until the worker's next call.
// There is no timeout unless [Config] sets one.
type SolveFunc func(p Problem) (solver.Result, error)

// PerWorker is a solver written in Go that keeps state, such as buffers. Each
// worker calls it on its own thread for a SolveFunc of its own, and again after a panic.
type PerWorker func() (SolveFunc, error)

// PointsFunc is like a [SolveFunc], but returns the real roots as points. A multiple
// root may stand once or several times. They are judged by their backward error.
type PointsFunc func(p Problem) ([]float64, error)

// ComplexPointsFunc is like a [PointsFunc], but returns all the roots, each as often as its multiplicity.
type ComplexPointsFunc func(p Problem) ([]complex128, error)

func (f SolveFunc) prepare(tol Tolerances) (opener, error) {
	if f == nil {
		return nil, errNoSolver
	}
	return PerWorker(func() (SolveFunc, error) { return f, nil }).prepare(tol)
}

func (f PerWorker) prepare(tol Tolerances) (opener, error) {
	return prepareLocal(f != nil, tol, func() (localSolver, error) {
		solve, err := f()
		if solve == nil || err != nil {
			return nil, err
		}
		return func(_ *family.Case, p *Problem, a *judge.Answer) error {
			result, err := solve(*p)
			addResult(a, &result)
			return err
		}, nil
	})
}

func addResult(a *judge.Answer, result *solver.Result) {
	a.Form, a.Roots, a.Complete, a.Counts = judge.Enclosures, append(a.Roots, result.Roots...), result.Complete, result.Counts
}

func (f PointsFunc) prepare(tol Tolerances) (opener, error) {
	solve := func(_ *family.Case, p *Problem, a *judge.Answer) error {
		points, err := f(*p)
		for _, x := range points {
			a.Points = append(a.Points, complex(x, 0))
		}
		a.Form = judge.Points
		return err
	}
	return prepareLocal(f != nil, tol, func() (localSolver, error) { return solve, nil })
}

func (f ComplexPointsFunc) prepare(tol Tolerances) (opener, error) {
	solve := func(_ *family.Case, p *Problem, a *judge.Answer) error {
		points, err := f(*p)
		a.Form, a.Points = judge.ComplexPoints, append(a.Points, points...)
		return err
	}
	return prepareLocal(f != nil, tol, func() (localSolver, error) { return solve, nil })
}

var errNoSolver = errors.New("no solver was given")

// opener makes a worker's session. The context ends any wait for an answer.
type opener func(ctx context.Context) session

// session is one worker's use of the solver.
type session interface {
	// solveAll answers the cases of src in order, and hands each to accept, until
	// that returns false. An error means that the run cannot go on.
	solveAll(src caseSource, accept func(*family.Case, *answer) bool) error
	close()
}

// caseSource sets c to the next case, or returns false.
type caseSource func(c *family.Case) bool

// answer is what came of one call to the solver.
type answer struct {
	judge.Answer
	// fault, if not empty, is the one kind that explains why there is no Answer.
	fault    KindSet
	detail   string
	skipped  bool
	elapsed  time.Duration
	repaired bool // the solver left the thread's rounding mode changed
}

// isGiven reports whether there is an Answer to judge.
func (a *answer) isGiven() bool { return a.fault == 0 && !a.skipped }

// reset makes the answer complete and empty, and keeps its memory.
func (a *answer) reset() {
	roots, points := a.Roots[:0], a.Points[:0]
	*a = answer{}
	a.Roots, a.Points, a.Complete = roots, points, true
}

// fail drops the answer. Of a bracket it keeps what the judge still asks about.
func (a *answer) fail(k Kind, detail string) {
	var kept judge.Answer
	if a.Form.Traits().Single {
		kept.Form, kept.Counts, kept.Strayed = a.Form, a.Counts, a.Strayed
	}
	a.Answer, a.fault, a.detail = kept, KindSet(0).With(k), detail
}

func (a *answer) skip() {
	a.Answer, a.skipped = judge.Answer{Result: solver.Result{Roots: a.Roots[:0]}, Points: a.Points[:0]}, true
}
