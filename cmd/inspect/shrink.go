package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// shrinkOrigin is where shrinking started. It has M if the family takes one, and otherwise Family.
type shrinkOrigin struct {
	ID     int64  `json:"id"`
	M      int    `json:"m,omitempty"`
	Degree int    `json:"degree"`
	Kind   string `json:"kind"`
	Tried  int64  `json:"tried"`
	Family string `json:"family,omitempty"`

	source string
}

func newShrinkCommand() *cobra.Command {
	var (
		flags replayFlags
		kind  string
	)
	cmd := &cobra.Command{
		Use:   "shrink [-m M | --family NAME | --cases FILE] ID",
		Short: "Find the simplest case that still fails in the same way",
		Long: `Lower a failing case's degree, and simplify its roots, coefficients and domain,
for as long as the failure keeps its kind and its character: a lost simple root
stays one, and a gross error stays gross. Show the result as inspect case would,
with a command that shows it again. Progress goes to stderr.

The case and the solver are chosen as for inspect case. Exit status 2 means that
the case does not fail, so there is nothing to shrink.`,
		Example: `  inspect shrink 677378511 --eval horner
  inspect shrink --run 2 677378511 --kind loose --go-test > case_test.go
  inspect shrink --family spread 2004089148 --solver-cmd ./cubic --literals c`,
		Args: flags.source.args,
		RunE: func(cmd *cobra.Command, args []string) error {
			replay, err := flags.replay(cmd, args)
			if err != nil {
				return err
			}
			wanted := ^replay.Allow
			if cmd.Flags().Changed("kind") {
				one, err := harness.ParseKind(kind)
				if err != nil {
					return ui.Usagef("--kind: %w", err)
				}
				wanted = harness.KindSet(0).With(one)
			}
			shown, err := shrink(cmd, replay, wanted)
			if err != nil {
				return err
			}
			return flags.output.write(cmd.OutOrStdout(), shown)
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&kind, "kind", "", "the `KIND` of failure to keep (default: the case's first)")
	return cmd
}

// shrink keeps the first of the wanted kinds that the case has.
func shrink(cmd *cobra.Command, replay triage.Replay, wanted harness.KindSet) (shownCase, error) {
	ctx, stop := cli.Interruptible(cmd.Context())
	defer stop()
	start := replay.Case
	outcome, err := replay.Check(ctx)
	name := fmt.Sprintf("case %d of %s", start.ID, triage.Source(&start))
	switch {
	case err != nil:
		return shownCase{}, err
	case outcome.Skipped:
		return shownCase{}, ui.Usagef("%s is skipped by %s, so there is nothing to shrink", name, replay.SolverName())
	case outcome.Kinds == 0:
		return shownCase{}, ui.Usagef("%s passes with %s, so there is nothing to shrink (--run N takes a run's settings)", name, replay.SolverName())
	case outcome.Kinds&wanted == 0:
		return shownCase{}, ui.Usagef("%s has only %s: choose from that with --kind", name, outcome.Kinds)
	}
	shrinker := triage.Shrinker{Replay: replay}
	for shrinker.Kind = range (outcome.Kinds & wanted).All() {
		break
	}
	if builtin, ok := replay.Solver.(harness.Builtin); ok && shrinker.Kind == harness.Timeout {
		if shrinker.Solver, err = inOwnProcess(builtin, replay.Timeout); err != nil {
			return shownCase{}, err
		}
	}
	replay.Allow &^= harness.KindSet(0).With(shrinker.Kind)
	shrinker.Found = shrinkProgress(cmd.ErrOrStderr(), shrinker.Kind)
	shrinker.Found(start)
	if replay.Case, err = shrinker.Shrink(ctx); err != nil {
		ui.Printf(cmd.ErrOrStderr(), "The simplest case so far:\n  %s\n", ui.Safe(replay.CommandLine()))
		return shownCase{}, err
	}
	if outcome, err = replay.Check(ctx); err != nil {
		return shownCase{}, err
	}
	if !outcome.Kinds.Has(shrinker.Kind) {
		return shownCase{}, triage.ErrUnsteady
	}
	shown := showCase(replay, outcome)
	shown.origin = &shrinkOrigin{ID: start.ID, M: start.M, Degree: start.Degree(), Kind: shrinker.Kind.String(), Tried: shrinker.Tried, source: triage.Source(&start)}
	if !start.Family.TakesM() {
		shown.origin.Family = start.Family.String()
	}
	return shown, nil
}

// inOwnProcess returns the built-in solver as a program. There a call that hangs can be ended,
// while in this process each would keep a CPU busy for the rest of the search.
func inOwnProcess(b harness.Builtin, timeout time.Duration) (harness.Command, error) {
	self, err := os.Executable()
	line := fmt.Sprintf("exec %s serve --eval %v --backend %v --grow-tol-w=%v", ui.ShellQuote(self), b.Method, b.Backend, b.GrowTolW)
	return harness.Command{Line: line, Timeout: timeout}, err
}

// shrinkProgress prints each case that has an id. Of the others, which can be
// hundreds, it prints the first of each degree.
func shrinkProgress(stderr io.Writer, kind harness.Kind) func(family.Case) {
	stderr, lastDegree := ui.Folded(stderr), 0
	return func(c family.Case) {
		switch {
		case c.Family != family.File:
			ui.Printf(stderr, "%s at degree %d: %s  %s\n", kind, c.Degree(), triage.Operands(&c), c)
		case c.Degree() != lastDegree:
			ui.Printf(stderr, "%s at degree %d: %s\n", kind, c.Degree(), c)
		}
		lastDegree = c.Degree()
	}
}
