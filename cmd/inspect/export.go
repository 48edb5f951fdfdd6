package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

func newExportCommand() *cobra.Command {
	var e exporter
	var output string
	cmd := &cobra.Command{
		Use:   "export -o FILE",
		Short: "Write all of a run's failures as .csv, .jsonl or .jsonl.zst",
		Long: `Write every failure of a run, allowed kinds included: one record for each case
and kind, in order of id. The lowest ids of each kind come with details, as many
as sweep's --keep. If the latest run is one of a --family or --tol list, all of the
list is written. The file can be given to sweep --baseline.

The file's extension chooses the format: .csv, .jsonl or .jsonl.zst. In CSV, text
that a spreadsheet would take for a formula gets an apostrophe before it.`,
		Example: `  inspect export -o failures.csv
  inspect export --list -o known.jsonl
  inspect export --run 2 --kind missed -o missed.jsonl.zst`,
		Args: cli.ExactArgs(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			format, err := exportFormatOf(output)
			if err != nil {
				return err
			}
			if _, err := e.open(); err != nil {
				return err
			}
			defer e.db.Close()

			// On Ctrl-C the unfinished file is removed.
			ctx, stop := cli.Interruptible(cmd.Context())
			defer stop()
			records := func(write func(summary.Failure) error) error { return e.each(ctx, write) }
			if err := files.Write(output, func(w io.Writer) error { return format(w, records) }); err != nil {
				return err
			}
			ui.Printf(cmd.ErrOrStderr(), "Wrote %s. %s\n", ui.Safe(output), ui.Safe(e.describe()))
			return nil
		},
	}
	e.source.Register(cmd.Flags())
	cmd.Flags().StringVarP(&output, "output", "o", "", "the `FILE`, ending in .csv, .jsonl or .jsonl.zst")
	cmd.Flags().StringArrayVar(&e.kindNames, "kind", nil, "write only these `KINDS`, separated by commas")
	cmd.Flags().BoolVar(&e.wholeList, "list", false, "write every run of the run's --tol or --family list")
	cli.Complete(cmd, "kind", strings.Split(store.AllKinds.String(), ",")...)
	_ = cmd.MarkFlagRequired("output") // it fails only for an unknown flag
	return cmd
}

// exporter gives the records of one run, or of the runs of one list.
type exporter struct {
	failureChoice
	written int64
}

func (e *exporter) each(ctx context.Context, write func(summary.Failure) error) error {
	for _, run := range e.runs {
		cases, err := e.db.Selection(run)
		if err != nil {
			return err
		}
		for f, err := range e.db.Failures(run, cmp.Or(e.kinds, store.AllKinds)) {
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			record := summary.NewFailure(run, cases.List, f)
			if len(e.runs) > 1 {
				record.FamilyList, record.TolList = run.FamilyList, run.TolList
			}
			if err := write(record); err != nil {
				return err
			}
			e.written++
		}
	}
	return nil
}

// describe says what was written.
func (e *exporter) describe() string {
	first, last := e.runs[0], e.runs[len(e.runs)-1]
	if len(e.runs) > 1 {
		last.Complete = len(summary.NotBegun(e.runs)) == 0 && !slices.ContainsFunc(e.runs, func(run store.Run) bool { return !run.Complete })
		return fmt.Sprintf("Failures of the %d runs of a list, from run %d on (%s): %s.", len(e.runs), first.ID, last.Status(), ui.Count(e.written))
	}
	text := fmt.Sprintf("Failures of run %d (%s): %s.", first.ID, first.Status(), ui.Count(e.written))
	if place := summary.Place(first); place != "" {
		text += " That is only the run " + place + "; --list writes all of its list."
	}
	return text
}

// exportRecords passes each record to write, until that fails.
type exportRecords func(write func(summary.Failure) error) error

func exportFormatOf(path string) (func(io.Writer, exportRecords) error, error) {
	switch name := strings.ToLower(path); {
	case strings.HasSuffix(name, ".csv"):
		return exportCSV, nil
	case strings.HasSuffix(name, ".jsonl"):
		return exportJSONLines, nil
	case strings.HasSuffix(name, ".jsonl.zst"):
		return exportCompressed, nil
	}
	return nil, ui.Usagef("cannot tell the format of %q: its name must end in .csv, .jsonl or .jsonl.zst", path)
}

func exportJSONLines(w io.Writer, records exportRecords) error {
	return records(func(f summary.Failure) error { return ui.PrintJSON(w, f) })
}

func exportCompressed(w io.Writer, records exportRecords) error {
	// A run without failures still gets a frame, as zstd refuses an empty file.
	compressor, err := zstd.NewWriter(w, zstd.WithZeroFrames(true))
	if err != nil {
		return err
	}
	return cmp.Or(exportJSONLines(compressor, records), compressor.Close())
}
