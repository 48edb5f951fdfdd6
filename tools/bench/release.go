//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/rootsweep/rootsweep/asm"
)

// release times sweep beside that of an earlier release, in turns.
func (b *bench) release() error {
	rows := [][]string{{"Solver", "Back end", "The release, µs per case", "Now, µs per case", "Times as fast", "Range of the rounds"}}
	for _, method := range []string{"taylor", "precise"} {
		for _, backend := range slices.DeleteFunc(asm.Available(), func(b asm.Backend) bool { return b == asm.Go }) {
			progress("%s on %s", method, backend)
			var before, now, ratios []float64
			for round := range b.rounds {
				var micros [2]float64
				for i, sweep := range []string{b.released, b.sweep} {
					m, err := b.runCopy(sweep, fmt.Sprint(method, backend, round, i), "--eval", method, "--backend", backend.String())
					if err != nil {
						return err
					}
					micros[i] = m.micros()
				}
				before, now, ratios = append(before, micros[0]), append(now, micros[1]), append(ratios, micros[0]/micros[1])
			}
			rows = append(rows, []string{
				method, backend.String(), fmt.Sprintf("%.2f", median(before)), fmt.Sprintf("%.2f", median(now)),
				ratio(median(ratios), 1), fmt.Sprintf("%.2f to %.2f", slices.Min(ratios), slices.Max(ratios)),
			})
		}
	}
	fmt.Printf("One worker on %s cases, the whole process's CPU time, medians of %d rounds.\n", grouped(b.sample), b.rounds)
	printTable(rows)
	return nil
}

// runCopy runs a new copy of a command. Two copies of one file can differ in speed
// by a tenth, run after run, so no single copy should decide.
func (b *bench) runCopy(sweep, name string, flags ...string) (measurement, error) {
	withCopy := *b
	withCopy.sweep = filepath.Join(b.scratch, name)
	program, err := os.ReadFile(sweep)
	if err == nil {
		err = os.WriteFile(withCopy.sweep, program, 0o700)
	}
	if err != nil {
		return measurement{}, err
	}
	return withCopy.runSweep(b.cases(b.sample), 1, flags...)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
