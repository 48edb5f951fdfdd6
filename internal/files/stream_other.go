//go:build !unix

package files

import "os"

// inheritedStream returns nil: only Unix gives paths to a process's descriptors.
func inheritedStream(os.FileInfo) *os.File { return nil }
