// Package ui puts things to people: errors that are their doing, and text that is safe for a terminal.
package ui

import "fmt"

type usageError struct{ error }

func (usageError) BadInput() bool  { return true }
func (e usageError) Unwrap() error { return e.error }

// Usage marks err as the user's doing, so that it ends a command with
// the status for bad usage. It returns nil for nil.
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
