package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/buglist"
	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/bugs"
	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/internal/ui"
)

func newBugsCommand() *cobra.Command {
	var (
		choice failureChoice
		finder bugFinder
		limit  uint
		asJSON bool
	)
	cmd := &cobra.Command{
		Use:   "bugs",
		Short: "Group a run's failures into a short list, with the plainest example of each",
		Long: `Group the failures of the latest run, or of its whole --family or --tol list, by
what goes wrong and by what the failure needs. Everyday polynomials come first.
An entry is a group of like failures, and no proof of one cause.

Name the solver again, and the examples are shrunk: a command or library in a
database is never run. The built-in solver needs no naming. The exit status is 0
whenever the list is made.`,
		Example: `  inspect bugs --solver-lib ./libmine.so
  inspect bugs --run 2 --solver-cmd 'python3 my_solver.py' --limit 0
  inspect bugs --json | jq -r .summary`,
		Args: cli.ExactArgs(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			defer collectEagerly()()
			if _, err := choice.open(); err != nil {
				return err
			}
			defer choice.db.Close()
			list, err := finder.find(cmd, choice.db, choice.runs)
			if err != nil {
				return err
			}
			notes, out := cmd.OutOrStdout(), cmd.OutOrStdout()
			if asJSON {
				notes, err = cmd.ErrOrStderr(), writeBugRecords(out, list, int(limit))
			} else {
				_, err = io.WriteString(out, summary.NameOfRuns(choice.runs)+": "+list.Text(int(limit), ui.Columns(out), list.Command))
			}
			if left := len(list.Entries) - list.Shown(int(limit)); left > 0 {
				list.Notes = append(list.Notes, fmt.Sprintf("Left out: %s; --limit 0 lists all.", count.Plural(left, "more group")))
			}
			for _, note := range list.Notes {
				ui.Printf(ui.Folded(notes), "\n%s\n", note)
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	choice.source.Register(flags)
	flags.BoolVar(&choice.wholeList, "list", false, "cover every run of the run's --tol or --family list")
	finder.register(cmd)
	flags.UintVar(&limit, "limit", 10, "show at most `N` entries, or all for 0")
	flags.BoolVar(&asJSON, "json", false, "print one line of JSON for each entry")
	return cmd
}

// bugRecord is an entry for programs.
type bugRecord struct {
	Kind     string     `json:"kind"`
	Summary  string     `json:"summary"`
	Cases    int64      `json:"cases"`
	Known    *bool      `json:"known,omitempty"` // nil without a baseline
	Families []string   `json:"families"`
	Run      int64      `json:"run"`
	CaseID   int64      `json:"case_id"` // in that run, from which the example was shrunk
	Example  caseRecord `json:"example"`
}

func writeBugRecords(w io.Writer, list *buglist.List, limit int) error {
	for i := range list.Shown(limit) {
		if err := ui.PrintJSON(w, newBugRecord(list, &list.Entries[i])); err != nil {
			return err
		}
	}
	return nil
}

func newBugRecord(list *buglist.List, e *bugs.Entry) bugRecord {
	run, shown := list.RunOf(e), showTrial(list.ReplayOf(e), e.Outcome, e.Trial)
	record := bugRecord{Kind: e.Kind.String(), Summary: e.Summary, Cases: e.Cases, Run: run.ID, CaseID: e.From.ID, Example: shown.record()}
	if e.Replay.Solver == nil {
		record.Example.Solver = run.Settings.Solver
	}
	record.Example.Nanos = 0 // so that the same run gives the same bytes
	if run.Baseline != "" {
		record.Known = &e.Known
	}
	for _, name := range e.Families {
		record.Families = append(record.Families, name.String())
	}
	return record
}
