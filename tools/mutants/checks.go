package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/asm"
)

//go:embed sweeps.txt
var sweepList string

// sweeps returns the flags of each sweep of `make smoke`.
func sweeps() (all [][]string) {
	for line := range strings.Lines(sweepList) {
		if !strings.HasPrefix(line, "#") {
			all = append(all, strings.Fields(line))
		}
	}
	return all
}

// catch is the first check that failed, if any did.
type catch struct {
	sweep int    // its number, from 1
	kinds string // of that sweep's first failures
	test  string // a unit test, if no sweep failed
}

// check runs the sweeps and then the unit tests, until one fails.
func (s scratch) check() (catch, error) {
	if _, err := s.command(".", "go", "build", "-buildvcs=false", "-ldflags=-s", "-o", "bin/", "./cmd/sweep"); err != nil {
		return catch{}, err
	}
	for i, flags := range sweeps() {
		if kinds, err := s.sweep(flags); err != nil || kinds != "" {
			return catch{sweep: i + 1, kinds: kinds}, err
		}
	}
	test, err := s.unitTests()
	return catch{test: test}, err
}

// sweep returns the kinds of its first failures.
func (s scratch) sweep(flags []string) (string, error) {
	args := []string{s.path("bin/sweep"), "--db", "sweep.db", "--fresh", "--json", "--quiet", "--workers", "1", "--max-failures", "20"}
	// AVX-512 takes its rounding from each instruction, and not from the line that a mutant changes.
	if slices.Contains(asm.Available(), asm.AVX2) {
		args = append(args, "--backend", "avx2")
	}
	output, runErr := s.command(".", append(args, flags...)...)
	kinds, err := failedKinds(output)
	if err != nil || len(kinds) == 0 {
		return "", errors.Join(err, runErr)
	}
	return "`" + strings.Join(kinds, "`, `") + "`", nil
}

// failedKinds reads the summaries of a sweep's runs, and returns the kinds that made a case fail.
func failedKinds(summaries []byte) (kinds []string, err error) {
	for line := range bytes.Lines(summaries) {
		var summary struct {
			Allow string
			Kinds map[string]int64
		}
		if err := json.Unmarshal(line, &summary); err != nil {
			return nil, err
		}
		for kind, cases := range summary.Kinds {
			if cases > 0 && !slices.Contains(strings.Split(summary.Allow, ","), kind) {
				kinds = append(kinds, kind)
			}
		}
	}
	slices.Sort(kinds)
	return slices.Compact(kinds), nil
}

var failedTest = regexp.MustCompile(`(?m)^--- FAIL: (\w+)`)

// unitTests returns the first test that fails. Those that compare back ends are
// left out: they would catch any change to one alone, and say nothing of a bug in all.
func (s scratch) unitTests() (string, error) {
	output, err := s.command(".", "go", "test", "-buildvcs=false", "-failfast", "-p=1", "-skip=Backends",
		"./asm", "./internal/newton", "./solver/internal/window", "./solver/poly", "./solver", "./tools/sweeps", "./family")
	if match := failedTest.FindSubmatch(output); match != nil {
		return fmt.Sprintf("`%s`", match[1]), nil
	}
	return "", err
}
