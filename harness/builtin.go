package harness

import (
	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// Builtin is this module's solver. The zero value uses the Taylor evaluator on
// the best back end.
type Builtin struct {
	Method   poly.Method
	Backend  asm.Backend
	GrowTolW bool // see [solver.Settings]
	// Trace, if not nil, is told of every step, by every worker.
	Trace func(solver.Step)
}

// New returns the solver as a function, for one goroutine's use.
func (b Builtin) New() (SolveFunc, error) {
	evaluator, err := poly.New(b.Method, b.Backend)
	if err != nil {
		return nil, err
	}
	var s solver.Solver
	return func(p Problem) (solver.Result, error) {
		if err := evaluator.Set(p.Coef); err != nil {
			return solver.Result{}, err
		}
		settings := solver.Settings{TolX: p.Tol.X, TolW: p.Tol.W, TolC: p.Tol.C, GrowTolW: b.GrowTolW, Trace: b.Trace}
		return s.Solve(evaluator, p.Lo, p.Hi, settings)
	}, nil
}

func (b Builtin) prepare(tol Tolerances) (opener, error) { return PerWorker(b.New).prepare(tol) }
