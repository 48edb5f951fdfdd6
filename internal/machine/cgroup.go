package machine

import (
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
)

// allotted lowers a number of CPUs to what Slurm and the cgroups allow.
// Go reads the quota too, but rounds one below two up to two.
func allotted(cpus int, getenv func(string) string, root fs.FS) int {
	if n := slurmCPUs(getenv); n > 0 {
		cpus = min(cpus, n)
	}
	return int(min(float64(cpus), math.Ceil(cgroupQuota(root))))
}

// cgroupQuota returns the tightest quota, in CPUs, of the process's cgroup and
// those above it; +Inf if there is none.
func cgroupQuota(root fs.FS) float64 {
	read := func(parts ...string) string {
		data, _ := fs.ReadFile(root, path.Join(parts...)) // a missing file sets no limit
		return strings.TrimSpace(string(data))
	}
	tightest := math.Inf(1)
	for line := range strings.Lines(read("proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 || !path.IsAbs(fields[2]) {
			continue
		}
		for group := path.Clean(fields[2]); ; group = path.Dir(group) {
			var quota, period string
			if fields[1] == "" { // version 2
				quota, period, _ = strings.Cut(read("sys/fs/cgroup", group, "cpu.max"), " ")
			} else if slices.Contains(strings.Split(fields[1], ","), "cpu") {
				quota, period = read("sys/fs/cgroup/cpu", group, "cpu.cfs_quota_us"), read("sys/fs/cgroup/cpu", group, "cpu.cfs_period_us")
			}
			// "max" and -1 stand for no limit.
			q, _ := strconv.ParseFloat(quota, 64)
			if p, _ := strconv.ParseFloat(period, 64); q > 0 && p > 0 {
				tightest = min(tightest, q/p)
			}
			if group == "/" {
				break
			}
		}
	}
	return tightest
}
