package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/runname"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// failureChoice is the flags that choose among the stored failures, and what they find.
type failureChoice struct {
	source    cli.DBFlags
	kindNames []string
	wholeList bool

	db    *store.DB
	runs  []store.Run
	kinds harness.KindSet // empty if none is named
}

// open returns the run that is named. Unless it fails, the caller is to close the database.
func (c *failureChoice) open() (named store.Run, err error) {
	if c.kinds, err = harness.ParseKindSet(strings.Join(c.kindNames, ",")); err != nil {
		return named, ui.Usagef("--kind: %w", err)
	}
	if c.db, named, err = c.source.Open(); err != nil {
		return named, err
	}
	if c.runs, err = runname.Name(c.source).WithList(c.db, named, c.wholeList); err != nil {
		c.db.Close()
	}
	return named, err
}

type failureListing struct {
	failureChoice
	limit                  uint64
	idsOnly, newOnly, json bool

	lines uint64 // written so far
}

func newFailuresCommand() *cobra.Command {
	var l failureListing
	cmd := &cobra.Command{
		Use:   "failures",
		Short: "List a run's failures",
		Long: `List a run's failures, allowed kinds included: one line for each case and kind,
in order of id. The lowest ids of each kind come with details, as many as sweep's
--keep. If the latest run is one of a --family or --tol list, all its runs are listed.`,
		Example: `  inspect failures --limit 20
  inspect failures --kind missed,false_sign --json
  inspect failures --ids | wc -l`,
		Args: cli.ExactArgs(),
		RunE: func(cmd *cobra.Command, _ []string) error { return l.run(cmd) },
	}
	flags := cmd.Flags()
	l.source.Register(flags)
	flags.BoolVar(&l.wholeList, "list", false, "list those of every run of the run's --tol or --family list")
	flags.StringArrayVar(&l.kindNames, "kind", nil, "list only these `KINDS`, separated by commas")
	flags.BoolVar(&l.newOnly, "new", false, "leave out the failures that the run's --baseline had too")
	flags.Uint64Var(&l.limit, "limit", 0, "print at most `N` lines (default: all)")
	flags.BoolVar(&l.idsOnly, "ids", false, "print only the ids, each once")
	flags.BoolVar(&l.json, "json", false, "print one line of JSON for each failure")
	cmd.MarkFlagsMutuallyExclusive("ids", "json")
	cli.Complete(cmd, "kind", strings.Split(store.AllKinds.String(), ",")...)
	return cmd
}

func (l *failureListing) run(cmd *cobra.Command) error {
	run, err := l.open()
	if err != nil {
		return err
	}
	db, runs, kinds := l.db, l.runs, l.kinds
	defer db.Close()
	db.Unpin()
	if l.newOnly && run.Baseline == "" {
		return ui.Usagef("--new: run %d was made without --baseline; inspect diff compares any two runs", run.ID)
	}

	stdout := cmd.OutOrStdout()
	if !l.json {
		stdout = ui.Folded(stdout)
	}
	out := bufio.NewWriterSize(stdout, 1<<16)
	wanted := cmp.Or(kinds, store.AllKinds)
	if l.idsOnly {
		for _, sameFamily := range summary.ByFamily(runs) {
			err = cmp.Or(err, l.writeIDs(out, db, sameFamily, wanted))
		}
	} else {
		for _, run := range runs {
			err = cmp.Or(err, l.writeFailures(out, db, run, wanted, len(runs) > 1))
		}
	}
	if err = cmp.Or(err, out.Flush()); err != nil {
		return err
	}
	switch isList := summary.InList(run) && (l.wholeList || l.source.Run == runname.Latest); {
	case isList && l.lines == 0:
		cmd.PrintErrf("the list of runs %d to %d has no %s; its verdict: %s\n", runs[0].ID, runs[len(runs)-1].ID, l.describe(kinds), summary.ListVerdict(runs))
	case isList:
		cmd.PrintErrf("inspect: these are of the list of runs %d to %d, and --run chooses one\n", runs[0].ID, runs[len(runs)-1].ID)
	case l.lines == 0:
		cmd.PrintErrf("run %d (%s) has no %s\n", run.ID, run.Status(), l.describe(kinds))
	}
	return nil
}

// describe names what was to be listed.
func (l *failureListing) describe(kinds harness.KindSet) string {
	text := "failures"
	if l.newOnly {
		text = "new " + text
	}
	if kinds != 0 {
		text += " of kind " + kinds.String()
	}
	return text
}

func (l *failureListing) isFull() bool { return l.limit > 0 && l.lines == l.limit }

func (l *failureListing) writeIDs(w io.Writer, db *store.DB, runs []store.Run, kinds harness.KindSet) error {
	for c, err := range db.FailedInAny(runs) {
		if err != nil || l.isFull() {
			return err
		}
		if l.newOnly {
			c.Kinds &^= c.Known
		}
		if c.Kinds&kinds == 0 {
			continue
		}
		l.lines++
		if _, err := fmt.Fprintln(w, c.ID); err != nil {
			return err
		}
	}
	return nil
}

func (l *failureListing) writeFailures(w io.Writer, db *store.DB, run store.Run, kinds harness.KindSet, nameRun bool) error {
	cases, err := db.Selection(run)
	if err != nil {
		return err
	}
	remark := ""
	if nameRun {
		remark = fmt.Sprintf(" (run %d)", run.ID)
	}
	for f, err := range db.Failures(run, kinds) {
		switch {
		case err != nil || l.isFull():
			return err
		case l.newOnly && f.Known:
			continue
		case l.json:
			err = ui.PrintJSON(w, summary.NewFailure(run, cases.List, f))
		default:
			err = writeFailureLine(w, f, remark)
		}
		if err != nil {
			return err
		}
		l.lines++
	}
	return nil
}

func writeFailureLine(w io.Writer, f store.Failure, remark string) error {
	detail := ""
	if f.Detail != "" {
		detail = ": " + ui.Safe(f.Detail)
	}
	if f.Known {
		detail += " (known)"
	}
	_, err := fmt.Fprintf(w, "%-9d  %-11s  %s%s%s\n", f.Case.ID, f.Kind, summary.Problem(f.Case), detail, remark)
	return err
}
