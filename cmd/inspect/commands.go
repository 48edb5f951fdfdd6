package main

import "github.com/spf13/cobra"

// commands returns the subcommands of inspect.
func commands() []*cobra.Command {
	return []*cobra.Command{
		// One a line.
	}
}
