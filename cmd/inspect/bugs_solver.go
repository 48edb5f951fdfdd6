package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/buglist"
	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// bugFinder is the flags by which bugs and report are given the solver, to shrink with.
type bugFinder struct{ command, library string }

func (f *bugFinder) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.command, "solver-cmd", "", "shrink the examples with the program that `CMD` starts")
	cmd.Flags().StringVar(&f.library, "solver-lib", "", "shrink the examples with the shared library at `PATH`")
	cmd.MarkFlagsMutuallyExclusive("solver-cmd", "solver-lib")
}

func (f *bugFinder) find(cmd *cobra.Command, db *store.DB, runs []store.Run) (*buglist.List, error) {
	solver, err := f.solver(cmd, db, runs)
	if err != nil {
		return nil, err
	}
	ctx, stop := cli.Interruptible(cmd.Context())
	defer stop()
	if runs[0].Settings.Family != family.File { // whose cases may fill the heap
		defer collectLazily()()
	}
	progress := newProgressLine(cmd.ErrOrStderr())
	defer progress.clear()
	return buglist.Find(ctx, db, runs, solver, func(share float64) {
		progress.show(func() string { return fmt.Sprintf("Grouping the failures: %.0f%%", 100*share) })
	})
}

// solver returns nil for runs of another solver that is not named again.
func (f *bugFinder) solver(cmd *cobra.Command, db *store.DB, runs []store.Run) (harness.Solver, error) {
	settings := runs[0].Settings
	switch hasCommand, hasLibrary := cmd.Flags().Changed("solver-cmd"), cmd.Flags().Changed("solver-lib"); {
	case (hasCommand || hasLibrary) && !settings.External:
		return nil, ui.Usagef("run %d tested the built-in solver, so its failures are not those of --solver-cmd or --solver-lib", runs[0].ID)
	case (hasCommand || hasLibrary) && strings.TrimSpace(f.command+f.library) == "":
		return nil, ui.Usagef("the name of the solver is empty")
	case hasCommand:
		return harness.Command{Line: f.command}, nil
	case hasLibrary:
		library := harness.Library{Path: f.library}
		return library, ui.Usage(library.Load(cmd.Context()))
	case settings.External:
		return nil, nil
	}
	for _, run := range runs {
		tally, err := db.Tally(run)
		if err != nil {
			return nil, err
		}
		if tally.Count(harness.Timeout)+tally.Count(harness.Crash) > 0 {
			return inOwnProcess(buglist.Builtin(settings), settings.Timeout)
		}
	}
	return buglist.Builtin(settings), nil
}
