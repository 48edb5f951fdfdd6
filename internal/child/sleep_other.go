//go:build !linux

package child

import "time"

// Sleep pauses the thread for about d.
func Sleep(d time.Duration) { time.Sleep(d) }
