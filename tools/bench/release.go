//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/family"
)

// trial is one or more sweeps, whose times are added up.
type trial struct {
	cases, solver string
	selections    []family.Selection
	flags         []string
}

// trials are the paper's family on each vector back end, and the families in which most bugs are found.
// A shard costs per case what the whole family does. A sample costs more, since it jumps about in the table.
func (b *bench) trials() (all []trial) {
	for _, backend := range slices.DeleteFunc(asm.Available(), func(b asm.Backend) bool { return b == asm.Go }) {
		solver, flag := "taylor, "+backend.String(), "--backend="+backend.String()
		all = append(all,
			trial{"the paper's, a shard", solver, []family.Selection{b.cases(0)}, []string{flag, "--shard=0/256"}},
			trial{"the paper's, a sample", solver, []family.Selection{b.cases(b.sample)}, []string{flag}})
	}
	taylor := trial{cases: "spread, random and classic", solver: "taylor"}
	cubics := trial{cases: "their cubics", solver: "GSL", flags: []string{"--solver-lib", adapter("gsl-cubic")}}
	for _, name := range []family.Name{family.Spread, family.Random, family.Classic} {
		taylor.selections = append(taylor.selections, family.Selection{Family: name, MinDegree: 1, MaxDegree: familyDegree, Sample: b.sample / 20, Seed: b.seed})
		cubics.selections = append(cubics.selections, family.Selection{Family: name, MinDegree: 3, MaxDegree: 3, Sample: b.sample, Seed: b.seed})
	}
	return append(all, taylor, cubics)
}

// release times sweep beside that of an earlier release, in turns.
func (b *bench) release() error {
	rows := [][]string{{"Cases", "Solver", "The release, µs per case", "Now, µs per case", "Times as fast", "Range of the rounds"}}
	for _, t := range b.trials() {
		progress("%s: %s", t.cases, t.solver)
		var before, now, ratios []float64
		for range b.rounds {
			var sums [2]measurement
			for _, s := range t.selections {
				for i, sweep := range []string{b.released, b.sweep} {
					m, err := b.runCopy(sweep, s, t.flags)
					if err != nil {
						return err
					}
					sums[i].Cases, sums[i].cpu = sums[i].Cases+m.Cases, sums[i].cpu+m.cpu
				}
			}
			before, now, ratios = append(before, sums[0].micros()), append(now, sums[1].micros()), append(ratios, sums[0].micros()/sums[1].micros())
		}
		rows = append(rows, []string{
			t.cases, t.solver, fmt.Sprintf("%.2f", median(before)), fmt.Sprintf("%.2f", median(now)),
			ratio(median(ratios), 1), fmt.Sprintf("%.2f to %.2f", slices.Min(ratios), slices.Max(ratios)),
		})
	}
	fmt.Printf("One worker, the whole process's CPU time, medians of %d rounds.\n", b.rounds)
	printTable(rows)
	return nil
}

// runCopy runs a new copy of a command. Two copies of one file can differ in speed
// by a tenth, run after run, so no single copy should decide.
func (b *bench) runCopy(sweep string, s family.Selection, flags []string) (m measurement, err error) {
	withCopy := *b
	withCopy.sweep = filepath.Join(b.scratch, "sweep")
	program, err := os.ReadFile(sweep)
	if err == nil {
		err = os.WriteFile(withCopy.sweep, program, 0o700)
	}
	if err != nil {
		return m, err
	}
	m, err = withCopy.runSweep(s, 1, flags...)
	return m, errors.Join(err, os.Remove(withCopy.sweep))
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
