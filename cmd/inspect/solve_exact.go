package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rootsweep/rootsweep/solver/expr"
)

// solveAnswer is what inspect solve has found of one equation.
type solveAnswer struct {
	expr.ExactResult      // only its Result, unless isExact
	isExact          bool // The answer is from exact arithmetic, not from the interval solver.
	note             string
}

func (o *solveOptions) addExactFlags(flags *pflag.FlagSet) {
	flags.IntVar(&o.exact.Digits, "digits", 16, "give each root of a polynomial, or of a quotient of polynomials, to `N` digits")
	flags.Int64Var(&o.exact.Budget, "exact-budget", 0,
		"give up exact arithmetic after `N` operations; 0 turns it off (default: 3e10, some tens of seconds at most)")
}

func (o *solveOptions) checkExactFlags() error {
	if o.exact.Digits == 0 {
		return errors.New("the number of digits is 0: it must be at least 1")
	}
	return o.exact.Validate()
}

// answer solves f exactly if it can, and otherwise by intervals.
func (o *solveOptions) answer(cmd *cobra.Command, f expr.Expr) (a solveAnswer, err error) {
	given := cmd.Flags().Changed
	if given("exact-budget") && o.exact.Budget == 0 {
		if given("digits") {
			a.note = "--digits has no effect, since --exact-budget 0 turns exact arithmetic off."
		}
	} else {
		settings, progress := o.exact, newProgressLine(cmd.ErrOrStderr())
		settings.Progress = func(stage string, spent float64) {
			progress.show(func() string { return fmt.Sprintf("%s: %.0f%% of --exact-budget is spent", stage, 100*spent) })
		}
		a.ExactResult, err = f.SolveExactly(cmd.Context(), o.lo, o.hi, settings)
		progress.clear()
		switch {
		case errors.Is(err, expr.ErrExactLimit):
			a.note = fmt.Sprintf("This is the interval solver's answer, since %v.", err)
		case !errors.Is(err, expr.ErrNotRational):
			a.isExact = true
			return a, err
		case given("digits"):
			a.note = fmt.Sprintf("--digits is for polynomials, and has no effect here. This equation is %v.", err)
		}
	}
	a.Result, err = f.Solve(o.lo, o.hi, o.settings)
	return a, err
}
