//go:build !unix

package machine

import "time"

// CPUTime returns 0: CPU time is measured on Unix systems only.
func CPUTime() time.Duration { return 0 }
