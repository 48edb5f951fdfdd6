//go:build unix

// Bench measures the real bin/sweep, alone and beside other solvers, and prints
// Markdown tables. Run it from the project's root, on an idle machine, through
// the targets of mk/bench.mk.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/internal/machine"
)

const usage = `usage: bench [flags] TABLE

  speed    each evaluator and back end beside PARI's polrootsreal
  release  time per case beside an earlier release's
  degrees  time per case by degree, beside PARI's
  workers  throughput by number of workers
  memory   peak memory for 1 and 10 million cases
  families making and judging a case of each family, beside taylor and PARI
  library  GSL's cubic solver as a library and as a program
  bugs     time and memory of inspect bugs, for a thousand failures and for a million
  peers    failures, accuracy and time of other solvers, in each family
  brackets failures, evaluations and time of solvers for one root in a bracket
  exact    inspect solve beside PARI's polrootsreal, on classic polynomials

`

// table is one measurement, with the defaults that keep it to a few minutes.
type table struct {
	print  func(*bench) error
	sample int64
	rounds int
}

var tables = map[string]table{
	"speed":    {(*bench).speed, 200_000, 3},
	"release":  {(*bench).release, 1_000_000, 7},
	"degrees":  {(*bench).degrees, 100_000, 2},
	"workers":  {(*bench).workers, 1_000_000, 5},
	"memory":   {(*bench).memory, 1_000_000, 1},
	"families": {(*bench).families, 4000, 7},
	"library":  {(*bench).library, 10_000_000, 3},
	"bugs":     {(*bench).bugs, 1_100_000, 3},
	"peers":    {(*bench).peers, 1000, 1},
	"brackets": {(*bench).brackets, 1000, 1},
	"exact":    {(*bench).polynomials, 0, 3},
}

// bench holds the settings of one invocation.
type bench struct {
	ctx               context.Context
	sweep, gp, python string
	inspect, eval     string
	released          string
	sample            int64
	seed              uint64
	rounds            int
	scratch           string // a folder for databases
}

func main() {
	b := new(bench)
	flag.StringVar(&b.sweep, "sweep", "bin/sweep", "the sweep command")
	flag.StringVar(&b.released, "released", "bin/released/sweep", "the sweep command of an earlier release")
	flag.StringVar(&b.inspect, "inspect", "bin/inspect", "the inspect command")
	flag.StringVar(&b.gp, "gp", "gp", "PARI/GP's command")
	flag.StringVar(&b.python, "python", "python3", "a Python that has numpy and SciPy")
	flag.StringVar(&b.eval, "eval", "taylor", "the evaluator for degrees, workers and memory")
	flag.Int64Var(&b.sample, "sample", 0, "cases in the sample (default: one that suits the table)")
	flag.Uint64Var(&b.seed, "seed", 1, "the sample's seed")
	flag.IntVar(&b.rounds, "rounds", 0, "runs to take the best of (default: a number that suits the table)")
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, usage)
		flag.PrintDefaults()
	}
	flag.Parse()
	t, known := tables[flag.Arg(0)]
	if !known || flag.NArg() != 1 || b.sample < 0 || b.rounds < 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := b.run(t); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(3)
	}
}

func (b *bench) run(t table) (err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	b.ctx, b.sample, b.rounds = ctx, cmp.Or(b.sample, t.sample), cmp.Or(b.rounds, t.rounds)
	if b.scratch, err = os.MkdirTemp("", "rootsweep-bench-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	fmt.Printf("%s, %d cores, %s.", machine.CPUName(), runtime.GOMAXPROCS(0), runtime.Version())
	if t.sample > 0 {
		fmt.Printf(" Samples of m=%d, d≤%d with seed %d.", familyM, familyDegree, b.seed)
	}
	fmt.Println()
	return t.print(b)
}

// progress says on stderr what is being measured.
func progress(format string, args ...any) { fmt.Fprintf(os.Stderr, "  "+format+"\n", args...) }

// grouped formats n with commas between groups of digits.
func grouped(n int64) string { return count.Text(n) }

// printTable prints a Markdown table whose first row is the header.
func printTable(rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	rule := make([]string, len(widths))
	for i, width := range widths {
		rule[i] = strings.Repeat("-", width)
	}
	fmt.Println()
	for _, row := range slices.Insert(rows, 1, rule) {
		for i, cell := range row {
			fmt.Printf("| %-*s ", widths[i], cell)
		}
		fmt.Println("|")
	}
}
