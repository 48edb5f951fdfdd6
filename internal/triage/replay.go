package triage

import (
	"context"
	"fmt"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/tolerance"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/judge"
)

// Replay is all that it takes to solve and judge one case again.
type Replay struct {
	judge.Rules
	Case    family.Case
	Solver  harness.Solver // only a Builtin, a Command or a Library has a name and a command line
	Timeout time.Duration  // for one case; 0 for none. A Command and a Library go by their own
}

// Config returns that of a run with the replay's solver and rules.
func (r Replay) Config() harness.Config {
	return harness.Config{Solver: r.Solver, Timeout: r.Timeout}.WithRules(r.Rules)
}

// WithTimeout returns the replay with another time limit, wherever its solver keeps that.
func (r Replay) WithTimeout(limit time.Duration) Replay {
	switch s := r.Solver.(type) {
	case harness.Command:
		s.Timeout = limit
		r.Solver = s
	case harness.Library:
		s.Timeout = limit
		r.Solver = s
	}
	r.Timeout = limit
	return r
}

// Check solves and judges the case.
func (r Replay) Check(ctx context.Context) (harness.Outcome, error) {
	return r.Config().Check(ctx, r.Case)
}

// Time returns what the case takes once the solver is warm.
func (r Replay) Time(ctx context.Context) (time.Duration, error) { return r.Config().Time(ctx, r.Case) }

// Trial returns the case with what came of checking it.
func (r Replay) Trial(outcome harness.Outcome) *Trial {
	return &Trial{Rules: r.WithDefaults(), Case: r.Case, Answer: outcome.Answer(), Findings: outcome.Findings}
}

// SolverName returns the built-in solver's evaluator, another program's command, or a library's path.
func (r Replay) SolverName() string {
	switch s := r.Solver.(type) {
	case harness.Command:
		return s.Line
	case harness.Library:
		return s.Path
	default:
		return s.(harness.Builtin).Method.String()
	}
}

// CommandLine returns the shell command that replays the case without a database or a file.
func (r Replay) CommandLine() string { return r.commandLine(caseLine) }

// BriefCommandLine is CommandLine for people: it gives the polynomial as a formula, if that says all.
func (r Replay) BriefCommandLine() string { return r.commandLine(shortestLine) }

func (r Replay) commandLine(lineOf func(*family.Case) string) string {
	line := "inspect case " + Operands(&r.Case)
	if r.Case.Family == family.File {
		line = fmt.Sprintf("echo '%s' | inspect case --cases -", lineOf(&r.Case))
	}
	addIf := func(needed bool, format string, args ...any) {
		if needed {
			line += " " + fmt.Sprintf(format, args...)
		}
	}
	switch s := r.Solver.(type) {
	case harness.Command:
		line += " --solver-cmd " + ui.ShellQuote(s.Line)
		addIf(s.Timeout != harness.DefaultTimeout, "--timeout %v", s.Timeout)
	case harness.Library:
		line += " --solver-lib " + ui.ShellQuote(s.Path)
		addIf(s.Timeout != harness.DefaultTimeout, "--timeout %v", s.Timeout)
	case harness.Builtin:
		line += " --eval " + s.Method.String()
		addIf(s.GrowTolW, "--grow-tol-w")
		addIf(r.Timeout != 0 && r.Timeout != harness.DefaultTimeout, "--timeout %v", r.Timeout)
	}
	addIf(r.Case.Precision != family.Float64, "--precision %v", r.Case.Precision)
	usual := judge.DefaultTolerances(r.Case.Precision)
	addIf(r.Tol.X != usual.X, "--tol-x %v", r.Tol.X)
	addIf(r.Tol.W != usual.W, "--tol-w %v", r.Tol.W)
	addIf(r.Tol.C != tolerance.DefaultC(r.Tol.X), "--tol-c %v", r.Tol.C)
	addIf(r.WithDefaults().Ulps != judge.DefaultUlpsFor(r.Case.Precision), "--ulps %v", r.Ulps)
	addIf(r.Require != 0, "--require %v", r.Require)
	addIf(r.WithinTol, "--within-tol")
	addIf(r.Allow != 0, "--allow %v", r.Allow)
	return line
}

// Operands returns the words that name a case of a family to inspect case.
func Operands(c *family.Case) string {
	if c.Family.TakesM() {
		return fmt.Sprintf("-m %d %d", c.M, c.ID)
	}
	return fmt.Sprintf("--family %s %d", c.Family, c.ID)
}
