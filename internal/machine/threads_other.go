//go:build !linux

package machine

// ThreadID returns 0: only Linux describes its threads.
func ThreadID() int { return 0 }

// OwnThread returns none.
func OwnThread(int) []Thread { return nil }

// ProcessTree returns none.
func ProcessTree(int) []Thread { return nil }
