package harness

import (
	"fmt"
	"path"
	"runtime"
	"strings"
	"time"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/family"
)

// localSession calls a Go solver on the worker's own thread.
type localSession struct {
	create PerWorker
	tol    Tolerances
	solve  SolveFunc // nil at first, and after a panic

	current family.Case
	coef    []float64 // the solver's copy, so that it cannot change what the judge sees
	answer  answer
}

func (s *localSession) solveAll(src caseSource, accept func(*family.Case, *answer) bool) error {
	// time.Since reads one clock, where time.Now reads two.
	epoch := time.Now()
	c, a := &s.current, &s.answer
	for src(c) {
		if s.solve == nil {
			if err := s.start(); err != nil {
				return err
			}
		}
		s.coef = append(s.coef[:0], c.Coef...)
		a.fault, a.repaired = 0, false
		start := time.Since(epoch)
		s.call(Problem{Coef: s.coef, Lo: c.Lo, Hi: c.Hi, Tol: s.tol})
		a.elapsed = time.Since(epoch) - start
		if !accept(c, a) {
			break
		}
	}
	return nil
}

func (s *localSession) start() (err error) {
	defer func() {
		asm.RestoreDefault()
		if v := recover(); v != nil {
			err = fmt.Errorf("the solver cannot start: %s", describePanic(v))
		}
	}()
	if s.solve, err = s.create(); err != nil {
		return fmt.Errorf("the solver cannot start: %w", err)
	}
	if s.solve == nil {
		return errNoSolver
	}
	return nil
}

// call solves one problem. However the solver ends, the rounding mode is back
// to nearest before any of the harness's arithmetic runs.
func (s *localSession) call(p Problem) {
	a := &s.answer
	defer func() {
		if v := recover(); v != nil {
			a.repaired = asm.RestoreDefault() || a.repaired
			a.fail(Crash, describePanic(v))
			s.solve = nil // its state may be broken
		}
	}()
	var err error
	a.Result, err = s.solve(p)
	a.repaired = asm.RestoreDefault()
	if err != nil {
		a.fail(GaveUp, err.Error())
	}
}

func (s *localSession) close() {}

// describePanic gives the value of the panic being recovered, and the solver's
// innermost calls.
func describePanic(value any) string {
	var text strings.Builder
	fmt.Fprintf(&text, "panic: %v", value)
	var callers [10]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers[:])])
	for more := true; more; {
		var f runtime.Frame
		f, more = frames.Next()
		if strings.Contains(f.Function, "(*localSession)") {
			break
		}
		if !strings.HasPrefix(f.Function, "runtime.") {
			fmt.Fprintf(&text, "\n%s (%s:%d)", path.Base(f.Function), path.Base(f.File), f.Line)
		}
	}
	return text.String()
}
