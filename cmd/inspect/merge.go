package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/baseline"
	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/runname"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

type shardMerge struct {
	run      runname.Number
	label    string
	baseline string
	format   summaryFormat
	notify   func(string)
}

func newMergeCommand() *cobra.Command {
	var m shardMerge
	cmd := &cobra.Command{
		Use:   "merge OUT.db IN.db...",
		Short: "Join the shards of a sweep into one run",
		Long: `Join the latest run of each input into one new run of OUT.db, with the counts,
failures and digest of a sweep on one machine. If that run is one of a --family
or --tol list, all the list's runs are joined, each into a run of its own. The
inputs are only read.

Exit status 1 means that a merged run is incomplete, has too many skipped cases, or has
failures that are not known from the shards' baseline or from --baseline.`,
		Example: "  inspect merge results/sweep.db results/shard-*.db",
		Args: func(cmd *cobra.Command, args []string) error {
			return cli.ExactArgs("OUT.db", "IN.db")(cmd, args[:min(len(args), 2)])
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			m.notify = func(message string) { cmd.PrintErrln("inspect: " + ui.Safe(message)) }
			return m.merge(cmd, args[0], args[1:])
		},
	}
	cmd.Flags().Var(&m.run, "run", "take only run `N` of each input (default: the latest, with its list)")
	cmd.Flags().StringVar(&m.label, "label", "", "any `TEXT` to know the run by (default: the shards' own)")
	cmd.Flags().StringVar(&m.baseline, "baseline", "", "fail only on what did not fail in `B`, as in sweep (default: the shards' own)")
	cmd.Flags().BoolVar(&m.format.json, "json", false, "print each run's summary as one line of JSON")
	return cmd
}

func (m *shardMerge) merge(cmd *cobra.Command, output string, inputs []string) error {
	if err := checkMergeOutput(output, inputs); err != nil {
		return err
	}
	var jobs [][]store.Part
	for _, path := range inputs {
		name := runname.Name{Path: path, Run: m.run}
		db, run, err := name.Open(nil)
		if errors.Is(err, store.ErrNoRuns) { // its task was killed as it started
			m.notify(err.Error())
			continue
		}
		if err != nil {
			return err
		}
		defer db.Close()
		runs, err := name.WithList(db, run, false)
		if err != nil {
			return err
		}
		var job []store.Part
		for _, run := range runs {
			job = append(job, store.Part{DB: db, Run: run})
		}
		db.Park()
		jobs = append(jobs, job)
	}
	list, absent, err := gatherList(jobs, m.run == runname.Latest)
	if err != nil {
		return ui.Usage(err)
	}
	if cmd.Flags().Changed("baseline") {
		if err := m.setBaselines(list, output); err != nil {
			return err
		}
	}

	ctx, stop := cli.Interruptible(cmd.Context())
	defer stop()
	writer, err := store.Create(ctx, output, m.notify)
	if err != nil {
		return err
	}
	runs, tallies, err := writer.MergeList(ctx, list, m.label)
	writer.Close()
	if err != nil {
		return err
	}
	outcomes := make([]summary.Outcome, len(runs))
	for i, run := range runs {
		m.remark(list[i])
		outcomes[i] = summary.Outcome{Run: run, Tally: tallies[i]}
		if outcomes[i].Plan, err = wholePlan(list[i]); err != nil {
			return err
		}
		if summary.InList(run) {
			outcomes[i].List = runs
		}
	}
	if err := m.format.write(cmd.OutOrStdout(), outcomes, true); err != nil {
		return err
	}
	return m.verdict(runs, absent)
}

// wholePlan returns the cases of all the shards, present or not.
func wholePlan(shards *store.Shards) (*family.Plan, error) {
	first := shards.Parts[0]
	cases, err := first.DB.Selection(first.Run)
	if err != nil {
		return nil, err
	}
	cases.Shard = family.Shard{}
	return family.NewPlan(cases)
}

func (m *shardMerge) setBaselines(list []*store.Shards, output string) error {
	r := baseline.Request{Name: m.baseline, DB: output, FileName: list[0].Parts[0].Run.FileName, Notify: m.notify}
	for _, shards := range list {
		first := shards.Parts[0]
		cases, err := first.DB.Selection(first.Run)
		if err != nil {
			return err
		}
		first.Run.Settings.Shard = family.Shard{Count: 1}
		r.Runs = append(r.Runs, baseline.Target{Settings: first.Run.Settings, List: cases.List})
	}
	baselines, err := baseline.Load(r)
	for i, b := range baselines {
		list[i].Baseline = b
	}
	return err
}

// verdict judges all the runs. Of a list it also says so, since the last summary may be of one that passed.
func (m *shardMerge) verdict(runs []store.Run, absent []string) (err error) {
	for _, run := range runs {
		if summary.Passed(run) {
			continue
		}
		if err = cli.ErrFailures; len(runs) > 1 {
			m.notify(fmt.Sprintf("run %d, %s, did not pass", run.ID, summary.Place(run)))
		}
	}
	if len(absent) > 0 {
		m.notify("the list is incomplete: no shard has a run " + strings.Join(absent, ", or "))
		return cli.ErrFailures
	}
	return err
}

// checkMergeOutput keeps a shard from being written to, as it would be if OUT.db were forgotten.
func checkMergeOutput(output string, inputs []string) error {
	if output == "" {
		return ui.Usagef("the name of the output is empty")
	}
	for _, input := range inputs {
		if files.Same(output, input) {
			return ui.Usagef("%s is both the output and an input", output)
		}
	}
	db, run, err := store.OpenRun(output, 0)
	if err != nil {
		return nil // whatever matters of this, creating it will tell
	}
	db.Close()
	if shard := run.Settings.Shard; shard.Count > 1 {
		return ui.Usagef("%s holds shard %d/%d, but the first argument is the output: name a new file there", output, shard.Index, shard.Count)
	}
	return nil
}

// remark names each shard that is repeated, unfinished or missing, and one that may be of another solver.
func (m *shardMerge) remark(shards *store.Shards) {
	for _, p := range shards.Repeats {
		m.notify(fmt.Sprintf("shard %d is given more than once; leaving out %s", p.Run.Settings.Shard.Index, p.DB.Path()))
	}
	for _, p := range shards.Parts {
		if !p.Run.Complete {
			m.notify(fmt.Sprintf("shard %d, in %s, is unfinished: %s of %s cases",
				p.Run.Settings.Shard.Index, p.DB.Path(), ui.Count(p.Run.Done), ui.Count(p.Run.Total)))
		}
	}
	first := shards.Parts[0]
	if i := slices.IndexFunc(shards.Parts, func(p store.Part) bool { return p.Run.Origin.SolverHash != first.Run.Origin.SolverHash }); i >= 0 {
		m.notify(fmt.Sprintf("the solver's files differed between %s and %s, which is harmless only if each machine compiled the same source",
			first.DB.Path(), shards.Parts[i].DB.Path()))
	}
	if missing := shards.Missing(); missing != "" {
		m.notify(fmt.Sprintf("missing shards: %s (of %d)", missing, shards.Parts[0].Run.Settings.Shard.Count))
	}
}
