//go:build !linux || !cgo

package rescue

import "time"

// Arm does nothing in this build.
func Arm(time.Duration) (disarm func()) { return func() {} }
