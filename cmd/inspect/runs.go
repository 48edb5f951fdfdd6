package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/compare"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

func newRunsCommand() *cobra.Command {
	var source cli.DBFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "runs",
		Short:   "List the runs in a database",
		Example: "  inspect runs\n  inspect runs --db nightly.db --json",
		Args:    cli.ExactArgs(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			text, err := listRuns(source, asJSON, ui.Columns(cmd.OutOrStdout()))
			if errors.Is(err, store.ErrNoRuns) {
				cmd.PrintErrln(ui.Safe(err.Error()))
				return nil
			}
			if err == nil {
				_, err = io.WriteString(cmd.OutOrStdout(), text)
			}
			return err
		},
	}
	source.Register(cmd.Flags())
	cmd.Flag("run").Usage = "list only run `N`"
	cmd.Flags().BoolVar(&asJSON, "json", false, "print each run's summary as one line of JSON")
	return cmd
}

func listRuns(source cli.DBFlags, asJSON bool, columns int) (string, error) {
	db, named, err := source.Open()
	if err != nil {
		return "", err
	}
	defer db.Close()
	runs := []store.Run{named}
	if source.Run == 0 {
		if runs, err = db.Runs(); err != nil {
			return "", err
		}
	}
	histories, err := compare.Histories(db, runs...)
	if err != nil {
		return "", err
	}
	if !asJSON {
		return tabulateRuns(runs, histories, columns), nil
	}
	outcomes, err := summary.Read(db, runs...)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, outcome := range outcomes {
		history := histories[outcome.Run.ID]
		if err := ui.PrintJSON(&text, runRecord{outcome.JSON(), history.Record()}); err != nil {
			return "", err
		}
	}
	return text.String(), nil
}

type runRecord struct {
	summary.JSON
	compare.HistoryRecord
}

// tabulateRuns gives each run one line, unless that is too wide for a terminal of
// so many columns: then its settings go below its outcome.
func tabulateRuns(runs []store.Run, histories map[int64]*compare.History, columns int) string {
	rows := [][]string{{"RUN", "STARTED (UTC)", "STATUS", "DONE", "FAILED", "TIME", "CASES", "SOLVER", "TOL-X", "VERSION", "FAILING SINCE", "LABEL"}}
	for _, run := range runs {
		status := run.Status()
		if !run.Complete && run.Total > 0 {
			status += fmt.Sprintf(" (%d%%)", int(100*float64(run.Done)/float64(run.Total)))
		}
		done, failed := ui.Count(run.Done), ui.Count(run.Failed)
		if run.Skipped > 0 {
			done += fmt.Sprintf(" (%s skipped)", ui.Count(run.Skipped))
		}
		if run.Baseline != "" {
			failed += fmt.Sprintf(" (%s new)", ui.Count(summary.NewlyFailed(run)))
		}
		rows = append(rows, []string{
			fmt.Sprint(run.ID), run.Started.UTC().Format("2006-01-02 15:04"), status,
			done, failed, ui.Seconds(run.WallSeconds),
			summary.Cases(run), solverOf(run), fmt.Sprint(run.Settings.Tol.X), summary.Version(run), histories[run.ID].Brief(), run.Label,
		})
	}
	if table := alignColumns(rows); columns == 0 || ui.Fold(table, columns) == table {
		return table
	}
	const outcomeCells = 6
	outcomes := make([][]string, len(rows))
	for i, row := range rows {
		outcomes[i] = row[:outcomeCells]
	}
	lines := slices.Collect(strings.Lines(alignColumns(outcomes)))
	for i, run := range runs {
		settings := fmt.Sprintf("%s; %s; tol-x %v; version %s", summary.Cases(run), solverOf(run), run.Settings.Tol.X, summary.Version(run))
		if since := histories[run.ID].Brief(); since != "" {
			settings += "; failing since " + since
		}
		if run.Label != "" {
			settings += "; label " + run.Label
		}
		lines[i+1] += "     " + ui.Safe(settings) + "\n"
	}
	return ui.Fold(strings.Join(lines, ""), columns)
}

func solverOf(run store.Run) string { return run.Settings.Solver + summary.Promises(run.Settings) }

// alignColumns lays out rows of untrusted text as a table.
func alignColumns(rows [][]string) string {
	var table, trimmed strings.Builder
	for _, row := range rows {
		for _, cell := range row {
			table.WriteString(ui.Safe(cell) + "\t")
		}
		table.WriteString("\n")
	}
	for line := range strings.Lines(ui.Aligned(table.String())) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return trimmed.String()
}
