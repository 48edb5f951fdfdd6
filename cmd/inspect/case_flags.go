package main

import (
	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// replayFlags say where a case is from, how to solve it and how to show it, for case and shrink.
type replayFlags struct {
	source caseSource
	allow  string
	solver cli.SolverFlags
	output caseOutput

	stored *storedCase // what the run that replay started from says of the case, if it has that case
}

func (f *replayFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.source.register(cmd)
	f.solver.Register(flags)
	flags.StringVar(&f.allow, "allow", "", "do not fail on these `KINDS`, separated by commas")
	f.solver.Complete(cmd)
	f.output.register(cmd)
}

// replay reads the flags and the case's id.
func (f *replayFlags) replay(cmd *cobra.Command, args []string) (r triage.Replay, err error) {
	if err := f.output.validate(cmd); err != nil {
		return r, err
	}
	allow, err := harness.ParseKindSet(f.allow)
	if err != nil {
		return r, ui.Usagef("--allow: %w", err)
	}
	c, stored, err := f.source.find(cmd, args, f.solver.Precision)
	if err != nil {
		return r, err
	}
	if stored != nil {
		if !cmd.Flags().Changed("cases") {
			f.stored = stored
		}
		if !cmd.Flags().Changed("allow") {
			allow = stored.run.Settings.Allow
		}
		if err := f.solver.Adopt(stored.run); err != nil {
			return r, err
		}
	}
	r.Solver, err = f.solver.Solver()
	r.Case, r.Rules, r.Timeout = c, f.solver.Rules(), f.solver.Timeout
	r.Allow = allow
	return r, err
}
