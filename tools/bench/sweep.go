//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"time"

	"github.com/rootsweep/rootsweep/family"
)

// The paper's family.
const familyM, familyDegree = 5, 20

// cases returns a sample of the paper's family, or all of it for 0.
func (b *bench) cases(sample int64) family.Selection {
	return family.Selection{M: familyM, MinDegree: 1, MaxDegree: familyDegree, Sample: sample, Seed: b.seed}
}

// measurement is one run of sweep: its own summary, and what the system saw.
type measurement struct {
	Cases      int64                       `json:"cases"`
	Failed     int64                       `json:"failed"`
	Digest     string                      `json:"digest"`
	Backend    string                      `json:"backend"`
	Accuracy   *struct{ P50, P99 float64 } `json:"accuracy"`
	SolveNanos struct{ P50 int64 }         `json:"solve_ns"`
	Brackets   bracketWork                 `json:"brackets"`

	cpu, wall time.Duration // from start to exit; cpu includes the children's
	peakBytes int64
}

// micros returns the CPU time per case, in microseconds.
func (m measurement) micros() float64 { return 1e6 * m.cpu.Seconds() / float64(m.Cases) }

// medianCell returns the median time of a call, in microseconds.
func (m measurement) medianCell() string { return twoDigits(float64(m.SolveNanos.P50) / 1e3) }

// runSweep sweeps a selection into a new database.
func (b *bench) runSweep(s family.Selection, workers int, flags ...string) (m measurement, err error) {
	folder := filepath.Join(b.scratch, "run")
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	if s.Family == family.Wilkinson {
		flags = append([]string{"-m", fmt.Sprint(s.M)}, flags...)
	} else {
		flags = append([]string{"--family", s.Family.String()}, flags...)
	}
	if s.Sample > 0 {
		flags = append(flags, "--sample", fmt.Sprint(s.Sample), "--seed", fmt.Sprint(s.Seed))
	}
	if s.Precision != family.Float64 { // an earlier release does not know the flag
		flags = append(flags, "--precision", s.Precision.String())
	}
	cmd := exec.CommandContext(b.ctx, b.sweep, append([]string{
		"--json", "--quiet", "--db", filepath.Join(folder, "sweep.db"), "--workers", fmt.Sprint(workers),
		"-d", fmt.Sprintf("%d..%d", s.MinDegree, s.MaxDegree),
	}, flags...)...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	start := time.Now()
	summary, err := cmd.Output()
	if err != nil && cmd.ProcessState.ExitCode() != 1 { // 1 is a verdict: some cases failed
		return m, fmt.Errorf("%s %v: %w: %s", b.sweep, flags, err, bytes.TrimSpace(stderr.Bytes()))
	}
	m = usageOf(cmd, start)
	return m, json.Unmarshal(summary, &m)
}

// usageOf returns what the system saw of a command that has just ended.
func usageOf(cmd *exec.Cmd, start time.Time) (m measurement) {
	m.wall, m.cpu = time.Since(start), cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()
	m.peakBytes = int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // 32 bits on some systems
	if runtime.GOOS != "darwin" {
		m.peakBytes *= 1024
	}
	return m
}
