package main

import (
	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/report"
	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

func newReportCommand() *cobra.Command {
	var (
		source cli.DBFlags
		finder bugFinder
		output string
	)
	cmd := &cobra.Command{
		Use:   "report -o FILE.html",
		Short: "Write a run as one self-contained HTML page",
		Long: `Write a run, or the list that it belongs to, as one HTML page: the verdict, the
list of inspect bugs with a plot of each, failures by kind, degree and
multiplicity, backward errors, skips, times, and the trend across runs. Name the
solver as for inspect bugs, and the examples are shrunk.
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
			page, err := readPage(cmd, db, run, &finder)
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
	finder.register(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "the page's `FILE`")
	_ = cmd.MarkFlagRequired("output") // it fails only for an unknown flag
	return cmd
}

func readPage(cmd *cobra.Command, db *store.DB, run store.Run, finder *bugFinder) (*report.Page, error) {
	page, err := report.Read(db, run)
	if err != nil {
		return nil, err
	}
	list, err := finder.find(cmd, db, page.Covered())
	if err != nil {
		return nil, err
	}
	return page, page.OpenWith(list)
}
