package main

import (
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/tolerance"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// options are the flags as typed.
type options struct {
	families     []string
	cases        string
	highestFirst bool
	m            int64
	degrees      string
	sample       int64
	seed         uint64
	shard        string
	rerun        string
	solver       cli.SolverFlags
	tolList      []string
	allow        []string
	baseline     string
	maxFailures  int64
	maxSkipped   string
	keep         int64
	version      string
	workers      int64
	db           string
	label        string
	fresh        bool
	once         bool
	dryRun       bool
	junit        string
	json         bool
	quiet        bool
}

func (o *options) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVar(&o.families, "family", nil, "make one run for each of these `NAMES`, or for all: "+strings.Join(cli.FamilyNames(), ", ")+" (default: wilkinson)")
	flags.StringVar(&o.cases, "cases", "", "take your own polynomials from `FILE`, one on each line; - is standard input")
	flags.BoolVar(&o.highestFirst, "highest-first", false, "lists of coefficients in --cases start with the leading one")
	flags.Int64VarP(&o.m, "max-root", "m", 5, "in the family wilkinson, roots are the integers from -`M` to M")
	flags.StringVarP(&o.degrees, "degree", "d", "20", "degrees from 1 to `D`, or a range A..B; with --cases, all by default; in float32, wilkinson stops where it is no longer exact")
	flags.Int64Var(&o.sample, "sample", 0, "take `N` distinct cases, drawn uniformly (default: all, or a million of a vast family other than wilkinson)")
	flags.Uint64Var(&o.seed, "seed", 1, "the number `S` that decides the sample")
	flags.StringVar(&o.shard, "shard", "", "take part `I/N`, counted from 0; auto asks Slurm or Kubernetes")
	flags.StringVar(&o.rerun, "rerun", "", "take the failed cases, and the settings, of `RUN`: N, PATH, PATH:N or previous")
	o.solver.Register(flags)
	flags.StringVar(&o.version, "solver-version", "", "any `TEXT` that names the version of --solver-cmd or --solver-lib, such as its commit")
	flags.StringArrayVar(&o.tolList, "tol", nil, "make one run for each value in `LIST`, as both --tol-x and --tol-w")
	flags.StringArrayVar(&o.allow, "allow", nil, "count these `KINDS` of failure, such as loose,flood, but do not fail on them")
	flags.StringVar(&o.baseline, "baseline", "", "fail only on what did not fail in `B`: a run (N, PATH, PATH:N or previous), or a file from inspect export")
	flags.Int64Var(&o.maxFailures, "max-failures", 0, "stop after `N` failed cases, not counting those known from --baseline (default: no limit)")
	flags.StringVar(&o.maxSkipped, "max-skipped", "", "do not pass a run in which the solver skips more than `PERCENT` of the cases (default: any share below 100)")
	flags.Int64Var(&o.keep, "keep", harness.MaxDetailed, "keep the details of the `N` lowest failing ids of each kind; 0 for all")
	flags.Int64Var(&o.workers, "workers", 0, "use `N` threads (default: the CPUs allotted)")
	flags.StringVar(&o.db, "db", cli.DefaultDB, "the database's `PATH`; {shard} in it becomes the shard's index")
	flags.StringVar(&o.label, "label", "", "any `TEXT` to know the run by")
	flags.BoolVar(&o.fresh, "fresh", false, "start a new run, even if one could be resumed")
	flags.BoolVar(&o.once, "once", false, "if this build has finished this run, report it and start no other")
	flags.BoolVar(&o.dryRun, "dry-run", false, "count the cases and estimate the time; write nothing")
	flags.StringVar(&o.junit, "junit", "", "also write the outcome to `FILE` as JUnit XML")
	flags.BoolVar(&o.json, "json", false, "print each run's summary as one line of JSON")
	flags.BoolVarP(&o.quiet, "quiet", "q", false, "show no progress")

	var kinds []string
	for kind := range harness.NumKinds {
		kinds = append(kinds, kind.String())
	}
	cli.Complete(cmd, "family", append(cli.FamilyNames(), allFamilies)...)
	cli.Complete(cmd, "allow", kinds...)
	o.solver.Complete(cmd)
}

// parseDegrees reads "D" or "A..B".
func parseDegrees(text string) (lowest, highest int, err error) {
	first, last, isRange := strings.Cut(text, "..")
	if !isRange {
		first, last = "1", text
	}
	lowest, errFirst := strconv.Atoi(strings.TrimSpace(first))
	highest, errLast := strconv.Atoi(strings.TrimSpace(last))
	if errFirst != nil || errLast != nil {
		return 0, 0, ui.Usagef("-d takes a degree such as 20 or a range such as 11..20, not %q", text)
	}
	return lowest, highest, nil
}

// parseMaxSkipped reads a percentage, with its sign or without.
func parseMaxSkipped(text string) (*float64, error) {
	percent, err := strconv.ParseFloat(strings.TrimSuffix(strings.TrimSpace(text), "%"), 64)
	if err != nil || !(0 <= percent && percent <= 100) {
		return nil, ui.Usagef("--max-skipped takes a percentage from 0 to 100, such as 5; not %q", text)
	}
	return new(math.Abs(percent)), nil
}

// parseTolerances reads values separated by commas.
func parseTolerances(list string) ([]harness.Tolerances, error) {
	var all []harness.Tolerances
	for text := range strings.SplitSeq(list, ",") {
		value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil {
			return nil, ui.Usagef("--tol takes numbers separated by commas, such as 0.1,0.01; %q is not one", text)
		}
		if err := cli.CheckTolerance("--tol", value); err != nil {
			return nil, err
		}
		value = math.Abs(value) // -0 is the same setting as 0
		all = append(all, harness.Tolerances{X: value, W: value, C: tolerance.DefaultC(value)})
	}
	return all, nil
}
