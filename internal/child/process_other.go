//go:build !unix

package child

import (
	"errors"
	"io"
	"time"

	"github.com/rootsweep/rootsweep/internal/machine"
)

// Process is never made on this system. See process_unix.go for its methods.
type Process struct{}

// Start returns an error, because commands need Unix's processes and pipes.
func Start(string) (*Process, error) {
	return nil, errors.New("solvers in other processes need Linux, macOS or another Unix")
}

func (*Process) Send([]byte)                                {}
func (*Process) Receive([]byte, time.Duration) (int, error) { return 0, io.EOF }
func (*Process) Stderr() string                             { return "" }
func (*Process) Threads() []machine.Thread                  { return nil }
func (*Process) Unread() int                                { return 0 }
func (*Process) Stop(time.Duration) Exit                    { return 0 }
