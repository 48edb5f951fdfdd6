// Package machine tells what a process is running on, and how much of it is its own.
package machine

import (
	"os"
	"runtime"
	"strconv"
	"strings"
)

// CPUs returns how many CPUs the process has been allotted.
func CPUs() int {
	// NumCPU follows the affinity mask. So does GOMAXPROCS, but not if it is set by hand.
	return allotted(min(runtime.NumCPU(), runtime.GOMAXPROCS(0)), os.Getenv, os.DirFS("/"))
}

// slurmCPUs returns the CPUs that Slurm gave this task, or 0. Slurm may be set up
// to confine nothing, and then only its variables tell.
func slurmCPUs(getenv func(string) string) int {
	for _, name := range []string{"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"} {
		if n, err := strconv.Atoi(getenv(name)); err == nil && n > 0 {
			return n
		}
	}
	return 0
}

// CPUName returns the processor's model, or just its architecture where that is unknown.
func CPUName() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // absent outside Linux
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.Join(strings.Fields(value), " ")
		}
	}
	return runtime.GOARCH
}
