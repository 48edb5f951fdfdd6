package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/runname"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

func newSummaryCommand() *cobra.Command {
	var source cli.DBFlags
	var format summaryFormat
	var wholeList bool
	cmd := &cobra.Command{
		Use:   "summary",
		Short: "Show a run's verdict, counts and times",
		Long: `Show a run's verdict, counts and times. If the latest run is one of a --family or
--tol list, all of the list is shown, with one verdict at the end. --json gives
only one run unless --list is given; its list_passed is the verdict on the list.`,
		Example: `  inspect summary
  inspect summary --run 3 --json
  inspect summary --json --slices 256     with the digest of each shard i/256`,
		Args: cli.ExactArgs(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if stored := len(harness.Slices{}); cmd.Flags().Changed("slices") && (format.slices < 1 || stored%format.slices != 0) {
				return ui.Usagef("--slices takes a power of two from 1 to %d, not %d", stored, format.slices)
			}
			wholeList = wholeList || source.Run == runname.Latest && !format.json
			outcomes, err := loadOutcomes(source, wholeList)
			if err != nil {
				return err
			}
			if !wholeList {
				defer mentionList(cmd, source, outcomes[0].Run)
			}
			return format.write(cmd.OutOrStdout(), outcomes, wholeList)
		},
	}
	source.Register(cmd.Flags())
	cmd.Flags().BoolVar(&wholeList, "list", false, "show every run of the run's --tol or --family list")
	cmd.Flags().BoolVar(&format.json, "json", false, "print one line of JSON for each run")
	cmd.Flags().IntVar(&format.slices, "slices", 0, "add the digests of the shards i/`N`, for a power of two up to 256")
	return cmd
}

// mentionList keeps the latest run from being taken for all of its list.
func mentionList(cmd *cobra.Command, source cli.DBFlags, run store.Run) {
	if source.Run == runname.Latest && summary.InList(run) {
		cmd.PrintErrf("inspect: this is only run %d, %s; inspect runs lists the others, and --run chooses one\n", run.ID, ui.Safe(summary.Place(run)))
	}
}

func loadOutcomes(source cli.DBFlags, wholeList bool) ([]summary.Outcome, error) {
	db, run, err := source.Open()
	if err != nil {
		return nil, err
	}
	defer db.Close()
	runs := []store.Run{run}
	if wholeList {
		if runs, err = db.RunsOfList(run); err != nil {
			return nil, err
		}
	}
	return summary.Read(db, runs...)
}

type summaryFormat struct {
	json   bool
	slices int
}

// write prints the outcomes and, if they are all that there are of a list, the verdict on that.
func (f summaryFormat) write(w io.Writer, outcomes []summary.Outcome, wholeList bool) error {
	for _, outcome := range outcomes {
		if err := f.writeOne(w, outcome); err != nil {
			return err
		}
	}
	if list := outcomes[0].List; wholeList && list != nil && !f.json {
		_, err := io.WriteString(ui.Folded(w), summary.Overview(list))
		return err
	}
	return nil
}

func (f summaryFormat) writeOne(w io.Writer, outcome summary.Outcome) error {
	record := outcome.JSON()
	if f.slices > 0 {
		record.Slices = summary.Slices(outcome.Tally, f.slices)
	}
	if f.json {
		return ui.PrintJSON(w, record)
	}
	text := outcome.Text()
	for i, digest := range record.Slices {
		text += fmt.Sprintf("  %-10s %s\n", fmt.Sprintf("%d/%d", i, f.slices), digest)
	}
	_, err := io.WriteString(ui.Folded(w), text)
	return err
}
