//go:build unix

package harness_test

import (
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
)

// ownShare reports this process's CPU time per case, over whole runs.
func ownShare(b *testing.B, cfg harness.Config) {
	cpu := func() time.Duration {
		var usage syscall.Rusage
		if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
			b.Fatal(err)
		}
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	start, cases := cpu(), int64(0)
	for b.Loop() {
		total, err := harness.Run(b.Context(), cfg)
		if err != nil || total.Failed > 0 {
			b.Fatal(total.FailureCounts, err)
		}
		cases += total.Cases
	}
	b.ReportMetric(float64(cpu()-start)/float64(cases), "cpu-ns/case")
}

// BenchmarkInProcess times all but the solver, whose answers it plays back.
func BenchmarkInProcess(b *testing.B) {
	for name, selection := range map[string]family.Selection{
		"sample": {M: 5, MaxDegree: 20, Sample: 500_000},
		"shard":  {M: 5, MaxDegree: 20, Shard: family.Shard{Count: 1361}}, // runs of ids, as in a full sweep
	} {
		b.Run(name, func(b *testing.B) {
			var answers [][]solver.Enclosure
			cfg := config(b, selection)
			cfg.Workers, cfg.Solver = 1, tampered(func(_ harness.Problem, r *solver.Result) { answers = append(answers, slices.Clone(r.Roots)) })
			if _, err := harness.Run(b.Context(), cfg); err != nil {
				b.Fatal(err)
			}
			cfg.Solver = harness.PerWorker(func() (harness.SolveFunc, error) {
				next := 0
				return func(harness.Problem) (solver.Result, error) {
					next++
					return solver.Result{Roots: answers[next-1], Complete: true}, nil
				}, nil
			})
			ownShare(b, cfg)
		})
	}
}

// BenchmarkCommand times the harness's side of the protocol.
func BenchmarkCommand(b *testing.B) {
	cfg := config(b, family.Selection{M: 5, MaxDegree: 20, Sample: 50_000})
	cfg.Workers, cfg.Solver = 1, harness.Command{Line: fake(b, "none", "-")}
	ownShare(b, cfg)
}
