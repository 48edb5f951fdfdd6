// Package library runs a solver from a shared library in a child process, and
// passes it batches of cases through shared memory. host.h describes that memory.
package library

import "time"

// Call is what came of a request, apart from the answer.
type Call struct {
	Result   int // what the library's function returned
	Room     int // the most that it may return
	Repaired bool
	Elapsed  time.Duration
}

// The results that are no counts.
const (
	GiveUp = -1
	Skip   = -2
)
