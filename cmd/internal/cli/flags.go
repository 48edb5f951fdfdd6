package cli

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/input"
	"github.com/rootsweep/rootsweep/internal/runname"
	"github.com/rootsweep/rootsweep/internal/tolerance"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/store"
)

// SolverFlags choose the solver under test and its tolerances.
type SolverFlags struct {
	TolX, TolW, TolC float64
	GrowTolW         bool
	Ulps             float64
	Precision        family.Precision
	Require          judge.Requirements
	WithinTol        bool
	Eval             string
	Backend          string
	Command          string // --solver-cmd
	Library          string // --solver-lib; both are empty for the built-in solver
	Timeout          time.Duration

	flags   *pflag.FlagSet
	adopted *judge.Rules // those of a stored run
}

// Register adds the solver and tolerance flags to flags.
func (f *SolverFlags) Register(flags *pflag.FlagSet) {
	f.flags = flags
	paper, single := harness.PaperTolerances(), harness.DefaultTolerances(family.Float32)
	orInFloat32 := func(value float64) string { return fmt.Sprintf("; %v in float32", value) }
	flags.Var(precisionValue{&f.Precision}, "precision", "the format `P` that the solver works in: float64 or float32")
	flags.Float64Var(&f.TolX, "tol-x", paper.X, "the width `X` at which an enclosure is narrow enough"+orInFloat32(single.X))
	flags.Float64Var(&f.TolW, "tol-w", paper.W, "the size `W` below which a value counts as zero"+orInFloat32(single.W))
	flags.Float64Var(&f.TolC, "tol-c", 0, "the width `C` of a step around a cluster of roots (default: the square root of --tol-x)")
	flags.BoolVar(&f.GrowTolW, "grow-tol-w", false, "let --tol-w grow over a whole solve, as in the paper")
	flags.Float64Var(&f.Ulps, "ulps", judge.DefaultUlps, "the backward error `K` that a point may have, in ulps of --precision"+orInFloat32(judge.DefaultUlpsFor(family.Float32)))
	flags.Var(requireValue{&f.Require}, "require", "fail on what breaks the promises in `LIST`: ends and multiple, roots that real points may not drop; narrow, enclosures that keep to --tol-x")
	flags.BoolVar(&f.WithinTol, "within-tol", false, "let a point be as far as --tol-x from where it would otherwise count")
	flags.StringVar(&f.Eval, "eval", "taylor", "the built-in solver's `METHOD`: horner, taylor or precise")
	flags.StringVar(&f.Backend, "backend", "auto", "the `KERNELS`: auto, avx512, avx2, arm64 or go")
	flags.StringVar(&f.Command, "solver-cmd", "", "test the program that `CMD` starts, not the built-in solver")
	flags.StringVar(&f.Library, "solver-lib", "", "test the shared library at `PATH`, which defines a function of rootsweep.h")
	flags.DurationVar(&f.Timeout, "timeout", harness.DefaultTimeout, "the time `DUR` that the solver may take for a case, not counting waits for a CPU")
}

// Complete offers the values of those flags to a shell.
func (f *SolverFlags) Complete(cmd *cobra.Command) {
	Complete(cmd, "precision", family.Float64.String(), family.Float32.String())
	Complete(cmd, "require", judge.Ends.String(), judge.Multiple.String(), judge.Narrow.String())
	Complete(cmd, "eval", "horner", "taylor", "precise")
	Complete(cmd, "backend", "auto", "avx512", "avx2", "arm64", "go")
}

// Given reports whether any of the named flags is on the command line.
func (f *SolverFlags) Given(names ...string) bool { return slices.ContainsFunc(names, f.flags.Changed) }

// Validate checks the parsed flags and fills in the defaults that depend on others.
func (f *SolverFlags) Validate() error {
	f.fillInRules()
	for _, tol := range []struct {
		name  string
		value *float64
	}{{"--tol-x", &f.TolX}, {"--tol-w", &f.TolW}, {"--tol-c", &f.TolC}} {
		if err := CheckTolerance(tol.name, *tol.value); err != nil {
			return err
		}
		*tol.value = math.Abs(*tol.value) // -0 is the same setting as 0
	}
	if f.Given("tol-x") && !f.Given("tol-c") {
		f.TolC = tolerance.DefaultC(f.TolX)
	}
	if err := judge.ValidateUlpsFor(f.Precision, f.Ulps); err != nil {
		return ui.Usagef("--ulps: %w", err)
	}
	switch {
	case f.Timeout <= 0:
		return ui.Usagef("--timeout must be positive, not %v", f.Timeout)
	case f.Given("solver-cmd") && strings.TrimSpace(f.Command) == "":
		return ui.Usagef("--solver-cmd is empty")
	case f.Given("solver-lib") && f.Library == "":
		return ui.Usagef("--solver-lib is empty")
	case f.Command != "" && f.Library != "":
		return ui.Usagef("--solver-cmd and --solver-lib each name a solver, so give only one")
	case f.Command+f.Library != "" && f.Given("eval", "grow-tol-w"):
		return ui.Usagef("--eval and --grow-tol-w set up the built-in solver and cannot go with --solver-cmd or --solver-lib")
	}
	return nil
}

// CheckTolerance returns a usage error unless value can be a tolerance.
func CheckTolerance(flag string, value float64) error {
	if value >= 0 && !math.IsInf(value, 1) {
		return nil
	}
	return ui.Usagef("%s must be a finite number, zero or more, not %v", flag, value)
}

// Complete offers the given values to a shell that is completing one of cmd's flags.
func Complete(cmd *cobra.Command, flag string, values ...string) {
	if err := cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)); err != nil {
		panic(err) // there is no such flag, or it has values already
	}
}

// DefaultDB is the database that both commands use unless --db names another.
const DefaultDB = "results/sweep.db"

// DBFlags are --db and --run.
type DBFlags runname.Name

// Register adds --db and --run to flags.
func (f *DBFlags) Register(flags *pflag.FlagSet) {
	f.RegisterPath(flags)
	flags.Var(&f.Run, "run", "the run's number `N`, or previous for the last with the latest's settings (default: the latest)")
}

// RegisterPath adds --db alone.
func (f *DBFlags) RegisterPath(flags *pflag.FlagSet) {
	flags.StringVar(&f.Path, "db", DefaultDB, "the database's `PATH`")
}

// Open opens the database and finds the run that the flags name.
func (f *DBFlags) Open() (*store.DB, store.Run, error) {
	if f.Path == "" {
		return nil, store.Run{}, ui.Usagef("--db is empty")
	}
	return runname.Name(*f).Open(nil)
}

// OrderOf returns what the flag --highest-first says.
func OrderOf(flags *pflag.FlagSet) input.Order {
	const name = "highest-first"
	if highestFirst, _ := flags.GetBool(name); highestFirst {
		return input.HighestFirst
	}
	if flags.Changed(name) {
		return input.ConstantFirst
	}
	return input.Unstated
}

// FamilyNames returns what --family takes.
func FamilyNames() (names []string) {
	for _, name := range family.Names() {
		names = append(names, name.String())
	}
	return names
}
