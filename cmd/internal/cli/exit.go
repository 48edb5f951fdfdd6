// Package cli holds what the sweep and inspect commands share: exit statuses,
// the identity of the build, common flags, and safe printing.
package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/rootsweep/rootsweep/internal/stale"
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

type usageError struct{ error }

func (usageError) BadInput() bool  { return true }
func (e usageError) Unwrap() error { return e.error }

// Usage marks err as the user's doing, so that it ends the command with
// [ExitUsage]. It returns nil for nil.
func Usage(err error) error {
	if err == nil {
		return nil
	}
	return usageError{err}
}

// Usagef is [Usage] of a formatted error.
func Usagef(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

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
	return Safe(err.Error())
}
