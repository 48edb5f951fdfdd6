package main

import (
	"bufio"
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/compare"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/runname"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

type diffOptions struct {
	db             cli.DBFlags
	threshold      float64
	accuracyFactor float64
	limit          int
	wholeList      bool
	firstOK        bool
	good           bool
	json           bool
}

func newDiffCommand() *cobra.Command {
	var o diffOptions
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Compare two runs: failures, quality, accuracy, work and time",
		Long: `Compare run B with the earlier run A. Each is N (a run of --db), PATH (the latest
run of that database) or PATH:N. In place of N, "latest" is the latest run, and
"previous" is the last complete run before the other one that has its settings.
If B is the latest run and one of a --family or --tol list, every run of the list
is compared.

Exit status 1 means that B has a failure that A lacks, that its points are less
accurate, or that on the same cases its evaluations or a quality count, such as
wide_simple or unproved, grew by more than --threshold percent. Cases that show it
are named. Time is shown but never judged, since it depends on the machine. Exit
status 2 means that the runs cannot be compared.`,
		Example: `  inspect diff 1 2
  inspect diff --good previous latest
  inspect diff baseline.db results/sweep.db --threshold 2
  inspect diff old.db:3 new.db:1 --json --limit 0`,
		Args: cli.ExactArgs("A", "B"),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case !(o.threshold >= 0) || math.IsInf(o.threshold, 1):
				return ui.Usagef("--threshold must be a finite percentage, zero or more, not %v", o.threshold)
			case !(o.accuracyFactor >= 1) || math.IsInf(o.accuracyFactor, 1):
				return ui.Usagef("--accuracy-factor must be a finite number, 1 or more, not %v", o.accuracyFactor)
			case o.limit < 0:
				return ui.Usagef("--limit must be zero or more, not %d", o.limit)
			case o.limit == 0:
				o.limit = math.MaxInt
			}
			diffs, err := o.compareAll(cmd, args)
			verdict := o.print(cmd, diffs)
			if err != nil && verdict != nil { // a regression in the rest of a list is the greater news
				cmd.PrintErrln("inspect: " + cli.Message(err))
			}
			return cmp.Or(verdict, err)
		},
	}
	flags := cmd.Flags()
	o.db.RegisterPath(flags)
	flags.Float64Var(&o.threshold, "threshold", 5, "the `PERCENT` by which evaluations and quality counts may grow")
	flags.Float64Var(&o.accuracyFactor, "accuracy-factor", 2, "the factor `F` by which the backward error of points may grow")
	flags.IntVar(&o.limit, "limit", 10, "list at most `N` cases of each sort; 0 lists all")
	flags.BoolVar(&o.wholeList, "list", false, "compare every run of B's --tol or --family list with its counterpart")
	flags.BoolVar(&o.firstOK, "first-ok", false, "exit with status 0 if there is no previous run")
	flags.BoolVar(&o.good, "good", false, "let previous be the last run that passed and did not regress, or whose label has the word accepted")
	flags.BoolVar(&o.json, "json", false, "print one JSON object for each pair of runs")
	return cmd
}

// shownDiff is a comparison with the verdict on it.
type shownDiff struct {
	*compare.Diff
	paths          [2]string
	againstGood    bool
	threshold      float64
	accuracyFactor float64
	// What is past those two limits:
	slower, lessAccurate, lessSharp []string
	growths                         []growth // of the evaluations, and of each of lessSharp
}

// growth is a count that has grown too much, with cases that show it.
type growth struct {
	name     string
	examples []compare.Example
}

// judge applies the limits, and keeps so many examples of each growth.
func (d *shownDiff) judge(examples int) {
	note := func(name string, all []compare.Example) {
		d.growths = append(d.growths, growth{name, all[:min(len(all), examples)]})
	}
	d.slower, d.lessAccurate = d.Work.Regressions(d.threshold), d.Accuracy.Regressions(d.accuracyFactor)
	if len(d.slower) > 0 {
		note("evaluations", d.WorkExamples())
	}
	for _, c := range d.Quality {
		if c.Lost(d.threshold) {
			d.lessSharp = append(d.lessSharp, c.Name)
			note(c.Name, d.QualityExamples(c))
		}
	}
}

// hasNewFailures counts a failure on a case that A did not do: nothing shows that it is old.
func (d shownDiff) hasNewFailures() bool { return d.NewlyFailing.Count+d.OnlyB.Count > 0 }

// stoppedAnswering reports whether B fails for its skips, and A answered some of those cases.
func (d shownDiff) stoppedAnswering() bool {
	return summary.TooManySkipped(d.B) && d.NewlySkipped.Count > 0
}

func (d shownDiff) regressed() bool {
	return d.hasNewFailures() || d.stoppedAnswering() || d.hides() != "" || len(d.slower)+len(d.lessAccurate)+len(d.lessSharp) > 0
}

// compareAll has let go of the databases when it returns, so that no pager can hold them.
// One pair that cannot be compared does not keep it from the others of a list.
func (o *diffOptions) compareAll(cmd *cobra.Command, args []string) (diffs []shownDiff, firstErr error) {
	runs, err := openPairing(args, o.db.Path, o.wholeList)
	if err != nil {
		return nil, err
	}
	defer runs.close()
	if err := o.checkGood(runs); err != nil {
		return nil, err
	}
	for _, run := range runs.leading {
		d, err := o.compareWithCounterpart(runs, run)
		switch {
		case err == nil:
			diffs = append(diffs, d)
		case o.firstOK && errors.Is(err, runname.ErrNoPrevious):
			cmd.PrintErrln("inspect: nothing to compare: " + ui.Safe(err.Error()))
		default:
			firstErr = cmp.Or(firstErr, err)
		}
	}
	if absent := runs.notBegun; len(absent) > 0 {
		firstErr = cmp.Or[error](firstErr, compare.NotComparableError{Reason: "the list is incomplete, and has no run " + absent[0]})
	}
	return diffs, firstErr
}

func (o *diffOptions) compareWithCounterpart(runs *pairing, run store.Run) (shownDiff, error) {
	a, b, err := runs.pair(run)
	if err == nil && o.good {
		a.Run, err = o.lastGood(a)
	}
	if err != nil {
		return shownDiff{}, err
	}
	return o.compare(a, b)
}

func (o *diffOptions) compare(a, b compare.Side) (d shownDiff, err error) {
	d = shownDiff{againstGood: o.good, paths: [2]string{a.DB.Path(), b.DB.Path()}, threshold: o.threshold, accuracyFactor: o.accuracyFactor}
	if d.Diff, err = compare.Runs(a, b, o.limit); err == nil {
		d.judge(o.limit)
	}
	return d, err
}

func (o *diffOptions) print(cmd *cobra.Command, diffs []shownDiff) (verdict error) {
	stdout := cmd.OutOrStdout()
	if !o.json {
		stdout = ui.Folded(stdout)
	}
	out := bufio.NewWriterSize(stdout, 1<<16)
	for i, d := range diffs {
		if o.json {
			verdict = cmp.Or(verdict, d.printJSON(out))
			continue
		}
		if i > 0 {
			ui.Printf(out, "\n")
		}
		d.printText(out)
	}
	if len(diffs) > 1 && !o.json {
		regressed := slices.DeleteFunc(slices.Clone(diffs), func(d shownDiff) bool { return !d.regressed() })
		if len(regressed) > 0 {
			ui.Printf(out, "\nThe list: REGRESSION in %d of the %d runs compared.\n", len(regressed), len(diffs))
		} else {
			ui.Printf(out, "\nThe list: no regression in the %d runs compared.\n", len(diffs))
		}
	}
	if err := cmp.Or(verdict, out.Flush()); err != nil {
		return err
	}
	for _, d := range diffs {
		if !d.regressed() {
			continue
		}
		if verdict = cli.ErrFailures; len(diffs) > 1 { // the last verdict may be of another run
			cmd.PrintErrf("inspect: run %d, %s, has regressed\n", d.B.ID, summary.Place(d.B))
		}
	}
	return verdict
}
