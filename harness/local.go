package harness

import (
	"context"
	"errors"
	"fmt"
	"path"
	"runtime"
	"strings"
	"sync/atomic"
	"time"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

const (
	// batchSize cases are assembled, then solved, then judged. Each stage then
	// keeps the CPU's caches for a while, and one look at the clock both ends a
	// case and starts the next.
	batchSize = 16
	// batchTime cuts a slow solver's batch short, so that its progress is seen.
	batchTime = time.Millisecond
)

// localSolver adds a Go solver's answer to an empty one, whose memory is the harness's.
// Only the harness's own wrappers see the case.
type localSolver func(*family.Case, *Problem, *judge.Answer) error

func prepareLocal(given bool, tol Tolerances, create func() (localSolver, error)) (opener, error) {
	if !given {
		return nil, errNoSolver
	}
	return func(context.Context) session { return &localSession{create: create, tol: tol} }, nil
}

// localSession calls a Go solver on the worker's own thread.
type localSession struct {
	create func() (localSolver, error)
	tol    Tolerances
	solve  localSolver // nil at first, and after a panic

	cases   [batchSize]family.Case
	answers [batchSize]answer
	problem Problem // its Coef is the solver's copy, so that it cannot change what the judge sees

	// These let a watchedSession take over from a call that does not return.
	batches int64        // begun so far
	judged  int          // the answers of this batch that have been handed over
	current atomic.Int64 // noCall, abandoned, or else batches·batchSize plus the index of the case in hand
}

const noCall, abandoned = 0, -1

// moveOn sets the current call. It ends the goroutine if the last one was abandoned.
func (s *localSession) moveOn(call int64) {
	if s.current.Swap(call) == abandoned {
		runtime.Goexit()
	}
}

func (s *localSession) solveAll(src caseSource, accept func(*family.Case, *answer) bool) error {
	epoch := time.Now() // time.Since reads one clock, where time.Now reads two
	for {
		n := 0
		for n < batchSize && src(&s.cases[n]) {
			n++
		}
		if n == 0 {
			return nil
		}
		s.batches++
		for s.judged = 0; s.judged < n; {
			if s.solve == nil {
				if err := s.start(); err != nil {
					return err
				}
			}
			for solved := s.solveSome(s.judged, n, epoch); s.judged < solved; s.judged++ {
				if !accept(&s.cases[s.judged], &s.answers[s.judged]) {
					return nil
				}
			}
		}
	}
}

// solveSome solves at least one of the cases from i up to n, and returns the first that it left.
func (s *localSession) solveSome(i, n int, epoch time.Time) int {
	start := time.Since(epoch)
	for last := start; i < n && s.solve != nil && last-start < batchTime; i++ {
		s.moveOn(s.batches*batchSize + int64(i))
		s.call(&s.cases[i], &s.answers[i])
		now := time.Since(epoch)
		s.answers[i].elapsed, last = now-last, now
	}
	s.moveOn(noCall)
	return i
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
func (s *localSession) call(c *family.Case, a *answer) {
	a.reset()
	defer func() {
		if v := recover(); v != nil {
			a.repaired = asm.RestoreDefault() || a.repaired
			a.fail(Crash, describePanic(v))
			s.solve = nil // its state may be broken
		}
	}()
	p := &s.problem
	p.Coef, p.Lo, p.Hi = append(p.Coef[:0], c.Coef...), c.Lo, c.Hi
	p.Tol.X, p.Tol.W, p.Tol.C = c.Tolerances(s.tol.X, s.tol.W, s.tol.C)
	err := s.solve(c, p, &a.Answer)
	a.repaired = asm.RestoreDefault()
	switch {
	case err == nil:
	case errors.Is(err, ErrSkip):
		a.skip()
	default:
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
		if strings.Contains(f.Function, "(*localSession)") || strings.Contains(f.Function, ".prepare.func") {
			break
		}
		if !strings.HasPrefix(f.Function, "runtime.") {
			fmt.Fprintf(&text, "\n%s (%s:%d)", path.Base(f.Function), path.Base(f.File), f.Line)
		}
	}
	return text.String()
}
