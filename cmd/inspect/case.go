package main

import (
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/solver"
)

func newCaseCommand() *cobra.Command {
	var (
		flags        replayFlags
		trace, timed bool
	)
	cmd := &cobra.Command{
		Use:   "case [-m M | --family NAME | --cases FILE] ID",
		Short: "Show one case, solve it again and judge the answer",
		Long: `Show one case, solve it again and judge the answer.

The solver and tolerances are those of the flags, as for sweep. With --run or
--db they are a stored run's, as are the cases, and flags override them. A
command or library named in a database is never run: name it again with
--solver-cmd or --solver-lib. If a file has just one case, no ID is needed.

Exit status 1 means that the case fails. With --go-test or --literals it is 0
either way.`,
		Example: `  inspect case -m 3 1234 --trace
  inspect case --family spread 2004089148 --solver-cmd 'python3 my_solver.py'
  inspect case --run 2 677378511 --plot case.svg
  inspect case --run 2 677378511 --go-test > case_test.go
  echo 'x^3 - 2*x + 2' | inspect case --cases - --literals c`,
		Args: flags.source.args,
		RunE: func(cmd *cobra.Command, args []string) error {
			replay, err := flags.replay(cmd, args)
			if err != nil {
				return err
			}
			var steps stepLog
			if trace {
				builtin, ok := replay.Solver.(harness.Builtin)
				if !ok {
					return ui.Usagef("--trace lists the steps of the built-in solver, and cannot go with --solver-cmd or --solver-lib")
				}
				builtin.Trace = steps.add
				replay.Solver = builtin
			}
			ctx, stop := cli.Interruptible(cmd.Context())
			outcome, err := replay.Check(ctx)
			var warm time.Duration
			if err == nil && timed && !outcome.Kinds.Has(harness.Timeout) {
				warm, err = replay.Time(ctx)
			}
			stop()
			if err != nil {
				return err
			}
			shown := showCase(replay, outcome)
			shown.steps, shown.warm = steps.take(), warm
			if flags.stored != nil {
				shown.stored = flags.stored.compare(replay, outcome)
			}
			if err := flags.output.write(cmd.OutOrStdout(), shown); err != nil {
				return err
			}
			if shown.failed() && !flags.output.isCode() {
				return cli.ErrFailures
			}
			return nil
		},
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&trace, "trace", false, "list each step of the built-in solver")
	cmd.Flags().BoolVar(&timed, "time", false, "also solve it many times, for the time that it takes in a sweep")
	cmd.MarkFlagsMutuallyExclusive("trace", "time", "go-test", "literals")
	return cmd
}

// stepLog gathers a trace. A solver that hangs may go on adding to it.
type stepLog struct {
	mu    sync.Mutex
	steps []string
}

func (l *stepLog) add(step solver.Step) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.steps = append(l.steps, step.String())
}

func (l *stepLog) take() []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.steps
}

// shownCase is a case with what became of it.
type shownCase struct {
	triage.Replay
	outcome harness.Outcome
	trial   *triage.Trial
	roots   []triage.Root
	lost    []triage.Root
	steps   []string
	warm    time.Duration // 0 unless it was measured
	stored  *storedRecord // nil unless the case is that of a run
	origin  *shrinkOrigin // nil unless the case was found by shrinking
}

func showCase(replay triage.Replay, outcome harness.Outcome) shownCase {
	return showTrial(replay, outcome, replay.Trial(outcome))
}

func showTrial(replay triage.Replay, outcome harness.Outcome, trial *triage.Trial) shownCase {
	roots := triage.ShownRoots(&replay.Case)
	return shownCase{Replay: replay, outcome: outcome, trial: trial, roots: roots, lost: trial.Lost(roots)}
}

func (s shownCase) failed() bool { return s.outcome.Kinds&^s.Allow != 0 }
