package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// collectEagerly makes Go collect garbage sooner, unless the user has set GOGC, until
// restore is called. By default the heap grows to twice what is in use, and the largest
// file of cases would then take over 100 MB.
func collectEagerly() (restore func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	usual := debug.SetGCPercent(20)
	return func() { debug.SetGCPercent(usual) }
}

// collectLazily is for work that makes much garbage and keeps little, where collecting at the usual pace takes a
// third of the time. It lets the heap grow by a fixed amount between collections.
func collectLazily() (restore func()) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	const room = 32 << 20
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	percent, limit := debug.SetGCPercent(1000), debug.SetMemoryLimit(int64(stats.Sys-stats.HeapReleased)+room)
	return func() {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}
}
