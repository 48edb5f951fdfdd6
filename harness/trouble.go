package harness

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/rootsweep/rootsweep/internal/child"
	"github.com/rootsweep/rootsweep/internal/lines"
)

// trouble is why a solver's process was stopped.
type trouble struct {
	kind   Kind
	what   string
	stderr string
	unread bool // it never saw a request, so no case is to blame
	// outOfStep says that it may be the sequel of an earlier case's bad reply, so this case is not to blame.
	outOfStep bool
}

// stop ends the process, completes the account of what happened, and fails the case with it.
func (t *trouble) stop(ctx context.Context, process *child.Process, a *answer) {
	exit := process.Stop(0)
	if t.kind == Crash {
		t.what = fmt.Sprintf("it ended with %v%s", exit, t.what)
		if exit.Requested() {
			// Slurm and systemd signal all of a job's processes at once. If this one is
			// about to be stopped as well, the solver did not crash.
			select {
			case <-ctx.Done():
			case <-time.After(500 * time.Millisecond):
			}
		}
	}
	a.fail(t.kind, t.what)
	if t.stderr = process.Stderr(); t.stderr != "" {
		a.detail += "\nstderr: " + t.stderr
	}
}

// inBrief says what happened in a line or two. The end of a traceback says most.
func (t *trouble) inBrief() string {
	last := cmp.Or(lines.Complaint(t.stderr), t.stderr[strings.LastIndexByte(t.stderr, '\n')+1:])
	if last == "" {
		return t.what
	}
	return t.what + "; stderr ends with: " + strings.ToValidUTF8(last[max(len(last)-300, 0):], "")
}

// dismiss ends a process that has no more to do. Unless the run was stopped, it may exit by itself.
func dismiss(ctx context.Context, process *child.Process) {
	if ctx.Err() != nil {
		process.Stop(0)
	} else {
		process.Stop(farewell)
	}
}
