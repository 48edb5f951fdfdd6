package bugs

import (
	"errors"
	"time"

	"github.com/rootsweep/rootsweep/family"
)

// Effort is counted, and not timed, so that the same run gives the same list.
// A unit of work is about a microsecond.
const (
	lookingWork   = 600_000
	shrinkingWork = 1_600_000

	// Restarts after a hang or a crash are counted apart, since they take far longer than anything else.
	// Symptoms that are hangs or crashes share one allowance. The others meet them only by accident, and share another.
	lookingRestarts, fatalRestarts, accidentalRestarts = 8, 48, 24
	// A library's process starts so soon that its crash is only a part of a restart.
	libraryCrash = 0.5
)

func costOfMaking(c *family.Case) float64 { return float64(10 + len(c.Coef)*len(c.Coef)) }

// costOfCall has just two steps, so that noise in a run's times seldom changes its list.
func costOfCall(run *Run) float64 {
	if run.UsualTime < 5*time.Millisecond {
		return 50
	}
	return 500
}

// allowance is the effort that may still be spent.
type allowance struct{ work, restarts float64 }

var errSpent = errors.New("the allowance is spent")

func (a *allowance) spend(work float64) error {
	if a.work -= work; a.isSpent() {
		return errSpent
	}
	return nil
}

func (a *allowance) isSpent() bool { return a.work < 0 || a.restarts < 0 }

// part takes a share out of the allowance. What is left of that share goes back by a call of add.
func (a *allowance) part(share float64) *allowance {
	part := &allowance{max(a.work, 0) * share, max(a.restarts, 0) * share}
	a.work, a.restarts = a.work-part.work, a.restarts-part.restarts
	return part
}

func (a *allowance) add(rest *allowance) {
	a.work, a.restarts = a.work+rest.work, a.restarts+rest.restarts
}

// patience returns the timeout of a search: far more than the solver usually takes, but far less than a sweep waits.
func patience(run *Run, hangs bool) time.Duration {
	const margin = 20
	least := 200 * time.Millisecond
	switch {
	case !canRestart(run.Solver): // a hang then ends all searches
		least = time.Second
	case hangs: // there will be many to wait for
		least = 25 * time.Millisecond
	}
	limit := max(least, margin*run.UsualTime).Round(time.Millisecond)
	return min(limit, run.Timeout)
}

// finalPatience returns the timeout with which an example of a hang is confirmed. It is less than
// the run's only if no call that returned came anywhere near it.
func finalPatience(run *Run) time.Duration {
	const margin = 20
	return min(run.Timeout, max(time.Second, (margin*run.LongestTime).Round(time.Second)))
}
