package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/internal/input"
	"github.com/rootsweep/rootsweep/internal/tolerance"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// solveOptions is the command line of inspect solve.
type solveOptions struct {
	loText, hiText string
	coef, file     string
	plot           string
	definitions    []string
	json           bool
	highestFirst   bool
	settings       solver.Settings
	exact          expr.ExactSettings

	parameters expr.Parameters
	lo, hi     expr.Expr
	order      input.Order // in which --coef was read
}

func newSolveCommand() *cobra.Command {
	var o solveOptions
	cmd := &cobra.Command{
		Use:   "solve EQUATION",
		Short: "Find all roots of an equation in one variable, with proof",
		Long: `Find all roots of an equation in one variable. Every root in the domain lies in
one of the enclosures printed, and every status is proved.

An equation is an expression, or two with = between them. The one name that has
no value is the variable; give the others first, as in 'a = 2; a*t = 1', or with
--set. Code may be pasted from Python, MATLAB, Mathematica, Julia, C++ or
JavaScript. Decimals are exact.

It may use + - * / ^, pi, e, and sqrt, cbrt, root, pow, hypot, abs, sign, min, max,
exp, exp2, exp10, expm1, log (natural; also ln), log2, log10, log1p, sin, cos, tan,
cot, sec, csc, asin, acos, atan, sinh, cosh, tanh, coth, sech, csch, asinh, acosh,
atanh, erf and erfc.

A polynomial, or a quotient of polynomials, with rational coefficients is solved
exactly: every root apart, with its multiplicity, to any number of --digits.`,
		Example: `  inspect solve 'exp(x) = 2 + sin(3x)' --lo -5 --hi 5
  inspect solve 'tan(x) = x' --lo -pi --hi 3pi --plot roots.svg
  inspect solve 'lambda t: np.exp(-k*t) - t' --set k=0.5
  inspect solve --coef -2,0,1 --digits 50
  inspect solve --file equations.txt --lo 0 --json`,
		Args: cobra.ArbitraryArgs,
		RunE: o.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&o.loText, "lo", "-inf", "lower `end` of the domain: a constant such as 0.1 or -pi/2, or -inf")
	flags.StringVar(&o.hiText, "hi", "inf", "upper `end` of the domain")
	flags.StringArrayVar(&o.definitions, "set", nil, "give a parameter its value, as `NAME=VALUE`; may be repeated")
	flags.StringVar(&o.coef, "coef", "", "solve the polynomial with the coefficients `c0,c1,...`, constant term first; @FILE or - reads them")
	flags.BoolVar(&o.highestFirst, "highest-first", false, "--coef starts with the highest power, as in numpy.roots and MATLAB")
	flags.StringVar(&o.file, "file", "", "solve each line of this `file`; - is standard input")
	flags.StringVar(&o.plot, "plot", "", "draw the function and its enclosures in this SVG `file`")
	flags.BoolVar(&o.json, "json", false, "print one line of JSON for each equation")
	flags.Float64Var(&o.settings.TolX, "tol-x", 0, "`width` that is narrow enough for a simple root (default: as narrow as possible)")
	flags.Float64Var(&o.settings.TolW, "tol-w", 0, "`size` below which a value counts as zero (default 0)")
	flags.Float64Var(&o.settings.TolC, "tol-c", 0, "`width` to which clusters of roots are first resolved (default: the root of --tol-x)")
	flags.IntVar(&o.settings.Budget, "budget", 0, "stop after about `N` evaluations (default: what takes up to a second)")
	o.addExactFlags(flags)
	cli.AllowLeadingMinus(cmd)
	return cmd
}

func (o *solveOptions) run(cmd *cobra.Command, args []string) error {
	if err := o.check(cmd, args); err != nil {
		return ui.Usage(err)
	}
	if cmd.Flags().Changed("file") {
		return o.solveFile(cmd)
	}
	if len(args) == 0 {
		return o.solveCoefficients(cmd)
	}
	return o.solveArgument(cmd, args[0])
}

func (o *solveOptions) solveArgument(cmd *cobra.Command, text string) error {
	file, err := input.FromText(text, notifier(cmd, ""))
	if err != nil {
		return ui.Usage(err)
	}
	r, err := file.Equation(o.parameters)
	if err := orListError(text, r, err); err != nil {
		return ui.Usage(err)
	}
	printNotes(cmd, "", r)
	o.doubtUnused(cmd, r.Unused)
	return o.solve(cmd, r.Expr, 0)
}

// check refuses a command line that makes no sense, and reads the domain.
func (o *solveOptions) check(cmd *cobra.Command, args []string) (err error) {
	given, sources := cmd.Flags().Changed, len(args)
	for _, name := range []string{"coef", "file"} {
		if given(name) {
			sources++
		}
	}
	switch {
	case len(args) > 1 && input.IsList(strings.Join(args, " ")):
		return errList
	case len(args) > 1:
		return fmt.Errorf("got %d arguments: put the equation in quotes, and give the domain with --lo and --hi", len(args))
	case sources != 1:
		return errors.New("give exactly one of an equation, --coef and --file, as in: inspect solve 'x^2 = 2'")
	case o.highestFirst && !given("coef"):
		return errors.New("--highest-first gives the order of --coef, so it needs that flag")
	case given("plot") && given("file"):
		return errors.New("--plot draws one equation, so it does not go with --file")
	}
	if given("plot") {
		if err := checkOutput(o.plot, "an SVG picture", ".svg"); err != nil {
			return err
		}
	}
	if !given("tol-c") {
		o.settings.TolC = tolerance.DefaultC(o.settings.TolX)
	}
	if err := cmp.Or(o.settings.Validate(), o.checkExactFlags()); err != nil {
		return err
	}
	for _, definition := range o.definitions {
		if o.parameters, err = o.parameters.Define(definition); err != nil {
			return fmt.Errorf("--set: %w", err)
		}
	}
	if o.lo, err = o.parameters.ParseBound(o.loText); err != nil {
		return fmt.Errorf("--lo: %w", err)
	}
	if o.hi, err = o.parameters.ParseBound(o.hiText); err != nil {
		return fmt.Errorf("--hi: %w", err)
	}
	o.doubtConstants(cmd)
	return nil
}

// solve prints the roots of f, which came from a line of a file unless line is 0.
func (o *solveOptions) solve(cmd *cobra.Command, f expr.Expr, line int) error {
	answer, err := o.answer(cmd, f)
	if err != nil {
		return ui.Usage(err)
	}
	equation := f.String() + " = 0"
	order, orderLine := o.coefficientOrder(cmd)
	if o.json {
		err = answer.printJSON(cmd.OutOrStdout(), answerJSON{CoefOrder: order, Equation: equation, Line: line})
	} else {
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s on [%s, %s]\n%s%s", equation, o.lo, o.hi, orderLine, answer.table())
	}
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("plot") {
		return o.plotRoots(f, equation, answer.Result)
	}
	return nil
}
