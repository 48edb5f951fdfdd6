package harness

import (
	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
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
	s, err := b.start()
	if err != nil {
		return nil, err
	}
	var a judge.Answer
	return func(p Problem) (solver.Result, error) {
		a.Roots = a.Roots[:0]
		if err := s.solve(nil, &p, &a); err != nil {
			return solver.Result{}, err
		}
		return a.Result, nil
	}, nil
}

// prepare does not go through New, which would copy each problem and result twice more.
func (b Builtin) prepare(tol Tolerances) (opener, error) {
	// Stale kernels refuse the whole run, even one with no case left to do.
	if _, err := b.start(); err != nil {
		return nil, err
	}
	return prepareLocal(true, tol, func() (localSolver, error) {
		s, err := b.start()
		return s.solve, err
	})
}

// builtinSolver is one goroutine's instance of a Builtin.
type builtinSolver struct {
	Builtin
	evaluator *poly.Evaluator
	solver    solver.Solver
}

func (b Builtin) start() (*builtinSolver, error) {
	evaluator, err := poly.New(b.Method, b.Backend)
	return &builtinSolver{Builtin: b, evaluator: evaluator}, err
}

func (s *builtinSolver) solve(_ *family.Case, p *Problem, a *judge.Answer) error {
	if err := s.evaluator.Set(p.Coef); err != nil {
		return err
	}
	result, err := s.solver.Solve(s.evaluator, p.Lo, p.Hi, solver.Settings{TolX: p.Tol.X, TolW: p.Tol.W, TolC: p.Tol.C, GrowTolW: s.GrowTolW, Trace: s.Trace})
	addResult(a, &result)
	return err
}
