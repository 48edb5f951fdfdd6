package machine

import (
	"runtime"
	"testing"
	"testing/fstest"
)

func TestAllotted(t *testing.T) {
	type strings = map[string]string
	for name, test := range map[string]struct {
		env, files strings
		want       int
	}{
		"no limit":        {want: 16},
		"Slurm node":      {env: strings{"SLURM_CPUS_ON_NODE": "3"}, want: 3},
		"Slurm task":      {env: strings{"SLURM_CPUS_ON_NODE": "8", "SLURM_CPUS_PER_TASK": "4"}, want: 4},
		"Slurm, too many": {env: strings{"SLURM_CPUS_ON_NODE": "64"}, want: 16},
		"Slurm, rubbish":  {env: strings{"SLURM_CPUS_ON_NODE": "0", "SLURM_CPUS_PER_TASK": "x"}, want: 16},
		"half a CPU":      {files: strings{"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/cpu.max": "50000 100000\n"}, want: 1},
		"limit above": {files: strings{
			"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/cpu.max": "max 100000\n", "sys/fs/cgroup/a/cpu.max": "250000 100000\n",
		}, want: 3},
		"version 1": {files: strings{
			"proc/self/cgroup":                   "5:memory:/x\n4:cpu,cpuacct:/container/x\n",
			"sys/fs/cgroup/cpu/cpu.cfs_quota_us": "100000\n", "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n",
		}, want: 1},
	} {
		root := fstest.MapFS{}
		for path, text := range test.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := allotted(16, func(name string) string { return test.env[name] }, root); got != test.want {
			t.Errorf("%s: got %d CPUs, want %d", name, got, test.want)
		}
	}
}

func TestGOMAXPROCSLowersTheCountAndNeverRaisesIt(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for procs, most := range map[int]int{1: 1, runtime.NumCPU() + 15: runtime.NumCPU()} {
		runtime.GOMAXPROCS(procs)
		if got := CPUs(); got > most {
			t.Errorf("GOMAXPROCS=%d gives %d CPUs, of %d", procs, got, runtime.NumCPU())
		}
	}
}
