// Package cli holds what the sweep and inspect commands share: exit statuses,
// the identity of the build, and common flags.
package cli

import (
	"context"
	"errors"

	"github.com/rootsweep/rootsweep/internal/stale"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// The exit statuses of both commands.
const (
	ExitOK          = 0
	ExitFailures    = 1   // failures or regressions were found
	ExitUsage       = 2   // bad usage or input
	ExitFatal       = 3   // the tool itself could not go on
	ExitInterrupted = 130 // stopped by a signal
)

// ErrFailures ends a command with [ExitFailures] and no message: the command
// has already printed what it found.
var ErrFailures = errors.New("failures found")

// badInput is implemented by errors, of any package, that the user caused.
type badInput interface{ BadInput() bool }

// ExitStatus returns the exit status that err stands for. An error that is not
// marked otherwise means that the tool could not go on.
func ExitStatus(err error) int {
	var input badInput
	switch {
	case err == nil:
		return ExitOK
	case errors.Is(err, context.Canceled):
		return ExitInterrupted
	case errors.Is(err, ErrFailures):
		return ExitFailures
	case errors.Is(err, stale.Err): // whatever a caller took it for
		return ExitFatal
	case errors.As(err, &input) && input.BadInput():
		return ExitUsage
	default:
		return ExitFatal
	}
}

// Message returns what to tell a user of an error, as one safe line.
func Message(err error) string {
	if ExitStatus(err) == ExitInterrupted {
		return "interrupted"
	}
	return ui.Safe(err.Error())
}
