//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"time"
)

// bugs times inspect bugs on runs of Imath's cubic solver, of which about one case in seven fails.
func (b *bench) bugs() error {
	rows := [][]string{{"Cases of each family", "List", "Seconds", "CPU seconds", "Peak MB"}}
	for _, sample := range []int64{b.sample / 1000, b.sample} {
		progress("sweeping %s cases of each family", grouped(sample))
		db, solver := filepath.Join(b.scratch, fmt.Sprint(sample, ".db")), adapter("imath-cubic")
		sweep := exec.CommandContext(b.ctx, b.sweep, "-q", "--db", db, "--family", "all", "-d", "3..3", "--sample", fmt.Sprint(sample), "--solver-lib", solver)
		if output, err := sweep.CombinedOutput(); sweep.ProcessState.ExitCode() != 1 {
			return fmt.Errorf("the sweep should have failures: %w: %s", err, output)
		}
		var best measurement
		var headline []byte
		for round := range b.rounds {
			cmd := exec.CommandContext(b.ctx, b.inspect, "bugs", "--db", db, "--solver-lib", solver)
			start := time.Now()
			list, err := cmd.Output()
			if err != nil {
				return fmt.Errorf("inspect bugs: %w", err)
			}
			if m := usageOf(cmd, start); round == 0 || m.wall < best.wall {
				best = m
			}
			headline, _, _ = bytes.Cut(list, []byte("\n"))
		}
		rows = append(rows, []string{
			grouped(sample), string(headline), fmt.Sprintf("%.1f", best.wall.Seconds()), fmt.Sprintf("%.1f", best.cpu.Seconds()), fmt.Sprint(best.peakBytes / 1e6),
		})
	}
	fmt.Printf("Best of %d. CPU time is that of inspect and the solver together.\n", b.rounds)
	printTable(rows)
	return nil
}
