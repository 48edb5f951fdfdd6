package harness

import (
	"errors"
	"time"
)

// DefaultTimeout is a [Command]'s time for one case, unless it says otherwise.
const DefaultTimeout = 10 * time.Second

// Command is a solver in another program.
type Command struct {
	Line    string
	Timeout time.Duration
}

func (c Command) prepare(Tolerances) (opener, error) {
	return nil, errors.New("solvers in other processes are not supported")
}
