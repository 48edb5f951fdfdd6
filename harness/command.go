package harness

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rootsweep/rootsweep/family"
)

// DefaultTimeout is a [Command]'s time for one case, unless it says otherwise.
const DefaultTimeout = 10 * time.Second

// Command is a solver in another program, which reads requests from stdin and
// writes replies to stdout as docs/protocol.md describes. Each worker runs one copy.
//
// A program that exits, hangs or writes something unreadable fails that one case,
// and is started again unless that was plainly its reply to the case. One that cannot start, or answers nothing at all, ends
// the run with an error.
//
// Nothing that the program starts outlives the run. To see to that, the calling
// executable is started again as its supervisor, and takes on that role while its
// packages are initialised, before main.
type Command struct {
	Line    string        // run by /bin/sh
	Timeout time.Duration // for one case; 0 means DefaultTimeout
}

func (c Command) prepare(tol Tolerances) (opener, error) {
	if strings.TrimSpace(c.Line) == "" || c.Timeout < 0 {
		return nil, errors.New("a solver command needs a command line, and a timeout that is not negative")
	}
	c.Timeout = cmp.Or(c.Timeout, DefaultTimeout)
	shared := &program{Command: c, tol: tol}
	return func(ctx context.Context) session { return &commandSession{program: shared, ctx: ctx} }, nil
}

// program is what the workers of one run know of a Command.
type program struct {
	Command
	tol       Tolerances
	hasSpoken atomic.Bool // some copy of it has written a line

	probe    sync.Once
	probeErr error

	// Some answer has been one about a bracket, and some has been of another form. An error or a crash tells neither.
	tookBracket, tookOther atomic.Bool
	formProbe              sync.Once
}

// window is the most requests that wait for their replies. It lets the solver
// work on while the harness judges, and share one system call among many.
const window = 64

// maxStarts is how often in a row a program may end without reading a request.
const maxStarts = 3

// commandSession keeps one copy of the program supplied with requests.
type commandSession struct {
	*program
	ctx  context.Context
	conn *connection // nil until it is needed, and after a fault
	// replays says that the cases were picked out, and may well be known to crash the program, every one.
	replays bool

	ring   [window]family.Case // the cases that await an answer, from head on
	head   int
	queued int
	answer answer
}

func (s *commandSession) solveAll(src caseSource, accept func(*family.Case, *answer) bool) error {
	for {
		for s.queued < window && src(s.slot(s.queued)) {
			s.queued++
		}
		if s.queued == 0 {
			return nil
		}
		c := s.slot(0)
		if err := s.solveOldest(); err != nil {
			return err
		}
		if s.answer.fault != 0 {
			s.findForm(c, &s.answer)
		}
		if err := s.ctx.Err(); err != nil && s.answer.fault != 0 {
			return err // the form may be unknown, so the case stays to do
		}
		s.head, s.queued = (s.head+1)%window, s.queued-1
		if !accept(c, &s.answer) {
			return nil
		}
	}
}

func (s *commandSession) slot(i int) *family.Case { return &s.ring[(s.head+i)%window] }

// solveOldest sets s.answer for the case at the head of the ring. Replies come in
// order, so whatever goes wrong before its reply is that case's doing. The cases
// behind it are sent again to the next copy of the program.
func (s *commandSession) solveOldest() (err error) {
	for starts := 1; ; starts++ {
		if s.conn == nil {
			if s.conn, err = s.connect(s.ctx); err != nil {
				return err
			}
		}
		// The first request goes alone. Otherwise a program that does not flush
		// would seem to work, each time its buffer filled.
		wanted := s.queued
		if !s.conn.replied {
			wanted = 1
		}
		if s.conn.waiting <= wanted/2 {
			for i := s.conn.waiting; i < wanted; i++ {
				s.conn.enqueue(s.slot(i))
			}
			s.conn.send()
		}
		trouble, err := s.conn.receive(s.slot(0).ID, &s.answer)
		if trouble == nil {
			return err
		}
		s.conn = nil
		switch {
		case s.ctx.Err() != nil:
			return s.ctx.Err() // the case stays to do
		case trouble.outOfStep:
			starts = 0 // the case goes to a new copy, on which nothing can be left over
		case !trouble.unread:
			return s.checkAlive(s.slot(0), trouble)
		case starts == maxStarts || trouble.kind == Timeout && !s.hasSpoken.Load():
			return s.explain(trouble)
		}
	}
}

// explain says why the run cannot go on, and what to try.
func (p *program) explain(t *trouble) error {
	var hint string
	switch {
	case t.kind == Crash && t.unread:
		hint = "cannot start"
	case t.kind == Crash:
		hint = "never answers; it must reply to each line of stdin with one line on stdout"
	case t.unread:
		hint = "never answers; it must read requests from stdin, and flush its output after each reply (if it is slow to start, raise the timeout)"
	default:
		hint = "never answers; it must flush its output after each reply, and not wait for the end of its input (if it is just slow, raise the timeout)"
	}
	return fmt.Errorf("the solver %q %s: %s", p.Line, hint, t.inBrief())
}

func (s *commandSession) close() {
	if s.conn != nil {
		dismiss(s.ctx, s.conn.process)
	}
}
