package main

import "github.com/spf13/cobra"

// commands returns the subcommands of inspect.
func commands() []*cobra.Command {
	return []*cobra.Command{
		newRunsCommand(),
		newSummaryCommand(),
		newBugsCommand(),
		newFailuresCommand(),
		newSlowestCommand(),
		newMergeCommand(),
		newCaseCommand(),
		newShrinkCommand(),
		newDiffCommand(),
		newReportCommand(),
		newExportCommand(),
		newServeCommand(),
		newSolveCommand(),
	}
}
