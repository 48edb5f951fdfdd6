package main

import (
	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/report"
	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/ui"
)

func newReportCommand() *cobra.Command {
	var (
		source cli.DBFlags
		output string
	)
	cmd := &cobra.Command{
		Use:   "report -o FILE.html",
		Short: "Write a run as one self-contained HTML page",
		Long: `Write a run as one HTML page: the verdict, failures by kind, degree and
multiplicity, plots of sample failures, backward errors, skips, times, and the
trend across runs. For a run from a list of families or tolerances, the page
opens with one verdict and a table of them all.
The page has no scripts and loads nothing, so it can be mailed or archived.`,
		Example: `  inspect report -o report.html
  inspect report --db nightly.db --run 12 -o run-12.html`,
		Args: cli.ExactArgs(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := checkOutput(output, "an HTML page", ".html", ".htm"); err != nil {
				return err
			}
			defer collectEagerly()()
			db, run, err := source.Open()
			if err != nil {
				return err
			}
			page, err := report.Read(db, run)
			db.Close()
			if err != nil {
				return err
			}
			if err := files.Write(output, page.Write); err != nil {
				return err
			}
			ui.Printf(cmd.ErrOrStderr(), "Wrote %s. %s: %s.\n", ui.Safe(output), page.Title(), page.Verdict().Headline)
			return nil
		},
	}
	source.Register(cmd.Flags())
	cmd.Flags().StringVarP(&output, "output", "o", "", "the page's `FILE`")
	_ = cmd.MarkFlagRequired("output") // it fails only for an unknown flag
	return cmd
}
