package harness

import (
	"time"

	"github.com/rootsweep/rootsweep/internal/machine"
)

// glance is the longest single wait for a solver, and so the longest time between
// two looks at the context.
const glance = 50 * time.Millisecond

// startTime is the least that a program is given to read its first request, or a
// library to load. The time for the first case begins when it has.
const startTime = 5 * time.Second

// farewell is the time that a solver's process has to exit by itself after its last case.
const farewell = time.Second

// waitClock adds up the time that a solver uses while the harness waits for one answer.
//
// A scheduler may suspend a sweep together with its solver, for hours, and a busy machine
// may keep the solver waiting for a CPU. Neither is the solver's time, and no clock leaves
// them out. So the harness waits in short steps, and a step counts for no longer than it
// was meant to last, and only as far as the solver's threads ran or slept during it.
type waitClock struct {
	threads func() []machine.Thread
	meter   machine.Meter
	last    time.Time

	elapsed time.Duration // in all the steps
	metered time.Duration // the part of that which the meter has been asked about
	used    time.Duration // the part of that which is the solver's
}

func newWaitClock(threads func() []machine.Thread) waitClock {
	return waitClock{threads: threads, last: time.Now()}
}

func (c *waitClock) restart() { *c = newWaitClock(c.threads) }

// tick counts a step that has just ended. It returns how much longer that took than it was meant to.
func (c *waitClock) tick(meant, limit time.Duration) (overrun time.Duration) {
	now := time.Now()
	elapsed := now.Sub(c.last)
	counted := min(elapsed, meant+time.Millisecond) // a wait is rounded up to whole milliseconds
	c.elapsed, c.last = c.elapsed+counted, now
	// Reading the threads is slow, so an answer that comes soon never pays for it.
	if pending := c.elapsed - c.metered; pending >= stepFor(limit)*3/4 {
		c.used += c.meter.Used(c.threads(), pending)
		c.metered = c.elapsed
	}
	return elapsed - counted
}

// stepFor returns how long the next wait may be. One step, which a suspension may
// fill, is never much of the limit.
func stepFor(limit time.Duration) time.Duration { return max(min(glance, limit/8), time.Millisecond) }
