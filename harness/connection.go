package harness

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/child"
	"github.com/rootsweep/rootsweep/internal/lines"
	"github.com/rootsweep/rootsweep/protocol"
)

// quoteLength is how much of a bad line goes into a failure's detail.
const quoteLength = 200

// connection is the conversation with one copy of a program, up to its first fault.
type connection struct {
	*program
	ctx     context.Context
	process *child.Process

	request   protocol.Request
	requests  []byte // not yet sent
	lastBatch int    // bytes
	waiting   int    // requests without a reply
	replied   bool
	doubtful  bool // the last reply was bad, so more of it, or the end of the program, may follow
	starting  bool // the first request has not been touched

	lines lines.Splitter
	ended bool // there will be no more lines
	reply protocol.Reply
	pace  pacer
}

func (p *program) connect(ctx context.Context) (*connection, error) {
	process, err := child.Start(p.Line)
	if err != nil {
		return nil, fmt.Errorf("the solver %q cannot start: %w", p.Line, err)
	}
	return &connection{program: p, ctx: ctx, process: process, starting: true}, nil
}

// enqueue adds a request to the batch that send will write.
func (c *connection) enqueue(problem *family.Case) {
	if c.waiting == 0 {
		c.pace.last = time.Now()
	}
	c.waiting++
	r := &c.request
	r.Coef, r.Lo, r.Hi = problem.Coef, problem.Lo, problem.Hi
	r.TolX, r.TolW, r.TolC = problem.Tolerances(c.tol.X, c.tol.W, c.tol.C)
	c.requests = r.Append(c.requests, problem.ID)
}

func (c *connection) send() {
	c.process.Send(c.requests)
	c.lastBatch, c.requests = len(c.requests), c.requests[:0]
}

// receive sets a from the reply to the oldest request. If there is trouble, the
// program has been stopped and a says why. An error is none of the program's doing.
func (c *connection) receive(id int64, a *answer) (*trouble, error) {
	line, err := c.nextLine()
	switch {
	case errors.Is(err, io.EOF):
		return c.abandon(a, Crash, ""), nil
	case errors.Is(err, errTimeout):
		return c.abandon(a, Timeout, c.describeSilence()), nil
	case err != nil && !errors.Is(err, lines.ErrLong):
		return nil, err
	}
	if !c.replied {
		c.replied, c.starting = true, false
		c.hasSpoken.Store(true)
	}
	if err == nil {
		err = c.reply.Parse(line)
	}
	if err == nil && c.reply.ID != id {
		err = fmt.Errorf("the id is %d, not %d", c.reply.ID, id)
	}
	if err != nil {
		return c.reject(line, id, err, a), nil
	}
	c.noteForm(&c.reply)
	c.doubtful = false
	c.waiting--
	*a = answer{Answer: c.reply.Answer, elapsed: c.pace.take()}
	if c.reply.Error != "" {
		a.fail(GaveUp, c.reply.Error)
		a.Counts, a.Strayed = c.reply.Counts, c.reply.Strayed // until findForm has had its say
	} else if c.reply.Skip {
		a.skip()
	}
	return nil, nil
}

// reject fails a case for a line that is no reply to it. If the line has the case's id, as
// when a number in it is null, the two sides are most likely in step, and the program goes on.
func (c *connection) reject(line []byte, id int64, cause error, a *answer) *trouble {
	what := fmt.Sprintf("bad reply: %v: %s", cause, lines.Quote(line, quoteLength))
	switch {
	case c.ended:
		return c.abandon(a, Crash, ", in the middle of the line "+lines.Quote(line, quoteLength))
	case string(bytes.Trim(protocol.RequestID(line), `"`)) == strconv.FormatInt(id, 10):
		c.waiting--
		*a = answer{elapsed: c.pace.take()}
		a.fail(Malformed, what)
		c.doubtful = true
		return nil
	}
	return c.abandon(a, Malformed, what)
}

var errTimeout = errors.New("timeout")

// nextLine waits for a line. The time limit starts now, so that a case is not
// charged for those before it, nor for a pause of the harness's own.
func (c *connection) nextLine() ([]byte, error) {
	clock := waitClock{threads: c.process.Threads}
	for {
		if line, err := c.lines.Next(); len(line) > 0 || err != nil {
			return line, err
		}
		if c.ended {
			return nil, io.EOF
		}
		if err := c.ctx.Err(); err != nil {
			return nil, err
		}
		var nap time.Duration
		if clock.last.IsZero() {
			clock.last, nap = time.Now(), min(c.pace.nap(c.waiting), c.Timeout/4)
		}
		limit, step := c.Timeout, glance
		if c.starting {
			c.pace.last = time.Now()
			if c.starting = c.process.Unread() == c.lastBatch; c.starting {
				limit, step = max(limit, startTime), time.Millisecond
			} else {
				clock.restart()
			}
		}
		if clock.used >= limit {
			return nil, errTimeout
		}
		if step = min(step, stepFor(limit)); nap > 0 {
			child.Sleep(nap)
			step = 0
		}
		err := c.lines.Fill(func(buffer []byte) (int, error) { return c.process.Receive(buffer, step) })
		if c.ended = errors.Is(err, io.EOF); c.ended {
			c.lines.End()
		} else if err != nil {
			return nil, fmt.Errorf("cannot read from the solver: %w", err)
		}
		if overrun := clock.tick(nap+step, limit); overrun > glance {
			c.pace.last = c.pace.last.Add(overrun) // nor is a suspension part of the case's time
		}
		if n := c.lines.Waiting(); n > 0 {
			c.pace.arrive(clock.last, n, nap > 0)
		}
	}
}

func (c *connection) describeSilence() string {
	if c.starting {
		return fmt.Sprintf("no request read within %v", max(c.Timeout, startTime))
	}
	if rest := bytes.TrimSpace(c.lines.Rest()); len(rest) > 0 {
		return fmt.Sprintf("no line end within %v after %s", c.Timeout, lines.Quote(rest, quoteLength))
	}
	return fmt.Sprintf("no reply within %v", c.Timeout)
}

// abandon stops the program and fails the case.
func (c *connection) abandon(a *answer, kind Kind, what string) *trouble {
	*a = answer{elapsed: c.pace.take()}
	if kind == Timeout {
		a.elapsed = time.Since(c.pace.last)
	}
	t := &trouble{kind: kind, what: what, unread: c.starting && c.process.Unread() == c.lastBatch, outOfStep: c.doubtful}
	t.stop(c.ctx, c.process, a)
	return t
}
