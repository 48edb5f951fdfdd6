// Inspect reads the results of sweeps, replays and shrinks their cases, and
// finds all roots of an equation. Run it with --help for its commands.
package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
)

func main() { os.Exit(cli.Main(newRootCommand())) }

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "inspect",
		Short: "Read the results of sweeps, replay their cases, and solve equations",
		Long: `Read the results of sweeps, replay their cases, and solve equations.

Exit status: 0 fine, 1 failures or regressions found, 2 bad usage or input,
3 could not go on, 130 interrupted.`,
		Example: `  inspect summary                      the latest run in results/sweep.db
  inspect bugs                         what goes wrong in it, with plain examples
  inspect failures --kind missed       the cases in which it lost a root
  inspect case -m 3 1234 --trace       one case, solved again step by step
  inspect diff 1 2                     what changed between two runs
  inspect solve 'exp(x) = 2 + sin(3x)' --lo -5 --hi 5`,
	}
	root.AddCommand(commands()...)
	return root
}
