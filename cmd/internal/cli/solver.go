package cli

import (
	"context"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/solver/poly"
	"github.com/rootsweep/rootsweep/store"
)

// Adopt takes from a stored run each setting that the command line leaves open.
// A stored command is never run, nor a stored library loaded, so a run of another solver
// needs it named again, or --eval to ask for the built-in one. Call it before Validate.
func (f *SolverFlags) Adopt(run store.Run) error {
	s := run.Settings
	if f.Given("precision") && f.Precision != s.Precision {
		return ui.Usagef("run %d is in %v, so its cases and its ulps mean nothing with --precision %v", run.ID, s.Precision, f.Precision)
	}
	f.Precision, f.adopted = s.Precision, new(s.Rules())
	if !f.Given("timeout") && s.Timeout > 0 {
		f.Timeout = s.Timeout
	}
	switch {
	case f.Given("solver-cmd", "solver-lib"):
	case s.Library && !f.Given("eval"):
		return ui.Usagef("run %d tested the library %q, and a stored library is never loaded: "+
			"name it with --solver-lib, or choose the built-in solver with --eval", run.ID, s.Solver)
	case s.External && !f.Given("eval"):
		return ui.Usagef("run %d tested the command %q, and a stored command is never run: "+
			"name it with --solver-cmd, or choose the built-in solver with --eval", run.ID, s.Solver)
	case !s.External:
		if !f.Given("eval") {
			f.Eval = s.Solver
		}
		if !f.Given("grow-tol-w") {
			f.GrowTolW = s.GrowTolW
		}
	}
	return nil
}

// Solver validates the flags and returns the solver that they choose: a
// harness.Command, a harness.Library that can be loaded, or a harness.Builtin whose back end is resolved.
func (f *SolverFlags) Solver() (harness.Solver, error) {
	if err := f.Validate(); err != nil {
		return nil, err
	}
	backend, err := asm.ParseBackend(f.Backend)
	if err == nil {
		backend, err = backend.Resolve()
	}
	if err != nil {
		return nil, ui.Usagef("--backend: %w", err)
	}
	if f.Command != "" {
		return harness.Command{Line: f.Command, Timeout: f.Timeout}, nil
	}
	if f.Library != "" {
		library := harness.Library{Path: f.Library, Timeout: f.Timeout}
		return library, ui.Usage(library.Load(context.Background()))
	}
	method, err := poly.ParseMethod(f.Eval)
	if err != nil {
		return nil, ui.Usagef("--eval: %w", err)
	}
	builtin := harness.Builtin{Method: method, Backend: backend, GrowTolW: f.GrowTolW}
	_, err = builtin.New() // stale kernels must stop even a run that has nothing left to do
	return builtin, err
}
