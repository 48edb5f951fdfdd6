package harness

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness/internal/library"
)

// Library is a solver in a shared library that defines one of the functions of
// protocol/rootsweep.h. It needs a build with cgo.
//
// Each worker has a child process that loads the library and calls it from one
// thread. A call that crashes or hangs fails that one case, and the process is
// started again. That process is the calling executable, which takes on the role
// before Go's runtime starts. It is supervised as a [Command] is.
type Library struct {
	Path    string
	Timeout time.Duration // for one case; 0 means DefaultTimeout
}

// Load returns an error unless the library can be loaded and has its function.
// A run finds that out too, but only once it has begun.
func (l Library) Load(ctx context.Context) error {
	if _, err := l.prepare(Tolerances{}); err != nil {
		return err
	}
	s := librarySession{Library: l.withDefaults(), ctx: ctx}
	defer s.close()
	return s.start()
}

// Caveat says how the library may behave otherwise here than in a program that is linked to it. It is empty for nearly all.
func (l Library) Caveat() string { return library.Caveat(l.Path) }

func (l Library) withDefaults() Library { return Library{l.Path, cmp.Or(l.Timeout, DefaultTimeout)} }

func (l Library) prepare(tol Tolerances) (opener, error) {
	if l.Path == "" || l.Timeout < 0 {
		return nil, errors.New("a solver library needs a path, and a timeout that is not negative")
	}
	return func(ctx context.Context) session {
		return &librarySession{Library: l.withDefaults(), ctx: ctx, tol: tol}
	}, nil
}

// libraryBatch is the most cases that share the two wake-ups of a batch. The worker
// sleeps while its library works, so that the pair keeps one core busy.
const libraryBatch = 1024

// librarySession keeps one process supplied with batches.
type librarySession struct {
	Library
	ctx  context.Context
	tol  Tolerances
	host *library.Host // nil until it is needed, and after a fault

	cases  []family.Case
	answer answer
}

func (s *librarySession) solveAll(src caseSource, accept func(*family.Case, *answer) bool) error {
	if s.cases == nil {
		s.cases = make([]family.Case, libraryBatch)
	}
	for {
		// High degrees are slow to make, and need no help to pay for the wake-ups.
		n := 0
		for size := 0; n < len(s.cases) && size < 4*libraryBatch && src(&s.cases[n]); n++ {
			size += len(s.cases[n].Coef)
		}
		if n == 0 {
			return nil
		}
		for waiting := s.cases[:n]; len(waiting) > 0; {
			solved, goOn, err := s.solveSome(waiting, accept)
			if !goOn || err != nil {
				return err
			}
			waiting = waiting[solved:]
		}
	}
}

// solveSome passes one batch to the library, and hands over as many answers as it gives.
func (s *librarySession) solveSome(cases []family.Case, accept func(*family.Case, *answer) bool) (solved int, goOn bool, err error) {
	if s.host == nil {
		if err := s.start(); err != nil {
			return 0, false, err
		}
	}
	sent, err := s.send(cases)
	if err != nil {
		return 0, false, err
	}
	t, waited, err := s.await()
	done := s.host.Done() // before the process is stopped, or a slow case could end and the next take the blame
	var fault answer
	if t != nil {
		defer s.release()
		fault.Form = s.host.Form()
		t.stop(s.ctx, s.host.Process, &fault)
		fault.elapsed, err = waited, s.ctx.Err()
	}
	for ; solved < done; solved++ {
		if s.read(&cases[solved]); !accept(&cases[solved], &s.answer) {
			return solved, false, err
		}
	}
	if t == nil || err != nil || solved == sent { // a process may die between cases, at no cost
		return solved, true, err
	}
	return solved + 1, accept(&cases[solved], &fault), nil
}

func (s *librarySession) send(cases []family.Case) (sent int, err error) {
	for s.host.Clear(); sent < len(cases) && s.host.Add(&cases[sent], s.tol); {
		sent++
	}
	if sent == 0 {
		return 0, fmt.Errorf("degree %d is too high for a solver in a library", cases[0].Degree())
	}
	s.host.Process.Send([]byte{0})
	return sent, nil
}

// await waits for the end of a batch. If there is trouble, it also returns how long the case at fault has taken.
//
// Only the time within a call counts towards the timeout. On a busy machine the process
// may be slow to wake, which is no fault of the library's.
func (s *librarySession) await() (t *trouble, waited time.Duration, err error) {
	const notBegun = ", before this call began, so an earlier one may be the cause"
	var signal [1]byte
	clock, done, calling := newWaitClock(s.host.Process.Threads), 0, 0
	for {
		limit, when := s.Timeout, ""
		if calling == 0 {
			limit, when = max(s.Timeout, startTime), notBegun
		}
		if clock.used >= limit {
			return &trouble{kind: Timeout, what: fmt.Sprintf("no return within %v%s", limit, when)}, clock.elapsed, nil
		}
		step := stepFor(s.Timeout)
		switch n, err := s.host.Process.Receive(signal[:], step); {
		case errors.Is(err, io.EOF):
			t = &trouble{kind: Crash, what: s.host.Cause()}
			if s.host.Calling() == 0 {
				t.what += notBegun
			}
			return t, clock.elapsed, nil
		case n > 0 || err != nil:
			return nil, 0, err
		case s.ctx.Err() != nil:
			return &trouble{kind: Timeout}, clock.elapsed, nil // the caller sees why, and blames no case
		}
		if s.host.Done() == done && s.host.Calling() == calling {
			clock.tick(step, limit)
		} else {
			done, calling = s.host.Done(), s.host.Calling()
			clock.restart()
		}
	}
}

// read sets s.answer from the library's next.
func (s *librarySession) read(c *family.Case) {
	a := &s.answer
	a.reset()
	call := s.host.Next(c.Degree(), &a.Answer)
	a.elapsed, a.repaired = call.Elapsed, call.Repaired
	switch {
	case call.Result == library.Skip:
		a.skip()
	case call.Result == library.GiveUp:
		a.fail(GaveUp, "the function returned -1")
	case call.Result < 0 || call.Result > call.Room:
		a.fail(Malformed, fmt.Sprintf("the function returned %d, which is not -1, -2 or a count up to room, %d", call.Result, call.Room))
	}
}

// start starts a process, and waits until it has loaded the library.
func (s *librarySession) start() (err error) {
	if s.host, err = library.Start(s.Path); err == nil {
		err = s.awaitLoading()
	}
	if err == nil || s.ctx.Err() != nil {
		return s.ctx.Err()
	}
	if errors.Is(err, syscall.EMFILE) {
		return fmt.Errorf("cannot start a process for the library (%w): use fewer workers, or raise ulimit -n", err)
	}
	// The loader's messages begin with a file's name, which need be said only if it is another's.
	reason := strings.TrimPrefix(strings.TrimPrefix(err.Error(), "./"+s.Path+": "), s.Path+": ")
	if strings.Contains(reason, "libclang_rt.asan") || strings.Contains(reason, "undefined symbol: __asan_") {
		reason += " (with clang, build with -shared-libasan and name the sanitizer's runtime in ROOTSWEEP_PRELOAD)"
	}
	if strings.Contains(reason, "static TLS") {
		reason += " (name that file in ROOTSWEEP_PRELOAD, to have it loaded as the process starts)"
	}
	return fmt.Errorf("the library %s cannot be loaded: %s", s.Path, reason)
}

func (s *librarySession) awaitLoading() error {
	var sent []byte
	limit := max(s.Timeout, startTime)
	t := trouble{kind: Timeout, what: fmt.Sprintf("it has not finished loading within %v", limit)}
	for clock := newWaitClock(s.host.Process.Threads); clock.used < limit && s.ctx.Err() == nil; clock.tick(glance, limit) {
		var buffer [512]byte
		n, err := s.host.Process.Receive(buffer[:], glance)
		if err != nil {
			t = trouble{kind: Crash, what: s.host.Cause()}
			break
		}
		sent = append(sent, buffer[:n]...)
		if ready, err := s.host.Greet(sent); ready || err != nil {
			return err
		}
	}
	defer s.release()
	t.stop(s.ctx, s.host.Process, new(answer))
	return errors.New(t.inBrief())
}

// release lets go of a host whose process has been stopped.
func (s *librarySession) release() {
	s.host.Release()
	s.host = nil
}

func (s *librarySession) close() {
	if s.host != nil {
		dismiss(s.ctx, s.host.Process)
		s.release()
	}
}
