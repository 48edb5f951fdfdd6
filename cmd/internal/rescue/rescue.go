// Package rescue starts the process again when Go itself cannot go on: after a fatal error, such
// as a stack overflow or a lack of memory, or when a loop in assembly has frozen its scheduler.
// No Go code can run then, so this is done in C. It works only on Linux, with cgo.
package rescue

import "os"

// variable is set in the environment of the new process.
const variable = "ROOTSWEEP_RESCUED"

// Happened reports whether this process has taken the place of one that could not go on.
func Happened() bool { return os.Getenv(variable) != "" }
