package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/rescue"
	"github.com/rootsweep/rootsweep/cmd/internal/version"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/baseline"
	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/machine"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// maxWorkers stays well below the 10,000 threads at which Go ends a program.
const maxWorkers = 4096

// resolve checks the flags and turns them into a sweep. It changes nothing.
func (o *options) resolve(cmd *cobra.Command) (*sweep, error) {
	flags := cmd.Flags()
	if err := o.check(flags); err != nil {
		return nil, err
	}
	s := &sweep{options: o, out: cmd.OutOrStdout(), console: newConsole(cmd.ErrOrStderr(), o.quiet)}
	r := &s.request
	r.Label, r.Fresh, r.Once = o.label, o.fresh && !rescue.Happened(), o.once
	r.Keep = cmp.Or(o.keep, store.KeepAll)

	common, err := o.commonSelection(flags)
	if err != nil {
		return nil, err
	}
	s.shard = common.Shard
	if r.Settings.Allow, err = harness.ParseKindSet(strings.Join(o.allow, ",")); err != nil {
		return nil, ui.Usagef("--allow: %w", err)
	}
	if flags.Changed("max-skipped") {
		if r.MaxSkipped, err = parseMaxSkipped(o.maxSkipped); err != nil {
			return nil, err
		}
	}
	if flags.Changed("tol") {
		if r.Tolerances, err = parseTolerances(strings.Join(o.tolList, ",")); err != nil {
			return nil, err
		}
	}
	if s.path, err = o.databasePath(flags, s.shard); err != nil {
		return nil, err
	}
	if err := s.planRuns(flags, common); err != nil {
		return nil, err
	}
	if flags.Changed("junit") {
		if err := s.checkJUnitPath(); err != nil {
			return nil, err
		}
	}
	if o.shard == "auto" && s.shard.Count > 1 && !flags.Changed("db") {
		s.console.notify("each shard needs its own database: on a shared disk, give --db 'results/shard-" + shardMark + ".db'")
	}
	if err := s.describeOrigin(); err != nil {
		return nil, err
	}
	s.baselines = make([]store.Baseline, r.Len())
	if flags.Changed("baseline") {
		s.baselines, err = s.loadBaselines()
	}
	return s, err
}

func (s *sweep) loadBaselines() ([]store.Baseline, error) {
	r := baseline.Request{Name: expandShard(s.options.baseline, s.shard), DB: s.path, FileName: s.request.FileName, Notify: s.console.notify}
	for i := range s.request.Len() {
		run := s.request.Run(i)
		r.Runs = append(r.Runs, baseline.Target{Settings: run.Settings, List: run.Plan.Selection().List})
	}
	db, err := store.Open(s.path)
	if err == nil {
		r.FirstRun, err = db.Resumable(s.request)
		db.Close()
	}
	if err != nil && !errors.Is(err, store.ErrNotFound) && !errors.Is(err, store.ErrNoRuns) {
		return nil, err
	}
	return baseline.Load(r)
}

// check refuses numbers that are out of range and flags that contradict each other.
func (o *options) check(flags *pflag.FlagSet) error {
	for _, limit := range []struct {
		flag, shown string
		value, most int64
	}{
		{"max-root", "-m", o.m, math.MaxInt32},
		{"sample", "--sample", o.sample, math.MaxInt64},
		{"max-failures", "--max-failures", o.maxFailures, math.MaxInt64},
		{"workers", "--workers", o.workers, maxWorkers},
	} {
		if flags.Changed(limit.flag) && limit.value < 1 {
			return ui.Usagef("%s must be at least 1, not %d", limit.shown, limit.value)
		}
		if limit.value > limit.most {
			return ui.Usagef("%s is too large: it can be at most %d", limit.shown, limit.most)
		}
	}
	if flags.Changed("cases") && flags.Changed("family") {
		return ui.Usagef("--cases takes the place of a family, so it cannot go with --family")
	}
	if flags.Changed("cases") && o.cases == "" {
		return ui.Usagef("--cases is empty")
	}
	if o.highestFirst && !flags.Changed("cases") {
		return ui.Usagef("--highest-first says how to read a file, so it needs --cases")
	}
	if flags.Changed("junit") && o.cases != "" && o.junit != "" && files.Same(o.junit, o.cases) {
		return ui.Usagef("--junit and --cases name the same file")
	}
	if o.keep < 0 {
		return ui.Usagef("--keep must be 0, for all, or more, not %d", o.keep)
	}
	if flags.Changed("solver-version") && !o.solver.Given("solver-cmd", "solver-lib") {
		return ui.Usagef("--solver-version needs --solver-cmd or --solver-lib: the built-in solver's version is that of the build; --label takes any text")
	}
	if o.fresh && o.once {
		return ui.Usagef("--fresh always starts a new run, so it cannot go with --once")
	}
	if flags.Changed("tol") && o.solver.Given("tol-x", "tol-w", "tol-c") {
		return ui.Usagef("--tol sets all three tolerances, so it cannot go with --tol-x, --tol-w or --tol-c")
	}
	return nil
}

// commonSelection returns what the flags say of the cases of every family.
func (o *options) commonSelection(flags *pflag.FlagSet) (s family.Selection, err error) {
	s = family.Selection{M: int(o.m), Sample: o.sample, Seed: o.seed, Shard: family.Shard{Count: 1}, Precision: o.solver.Precision}
	if s.MinDegree, s.MaxDegree, err = parseDegrees(o.degrees); err == nil && flags.Changed("shard") {
		s.Shard, err = parseShard(o.shard, os.Getenv)
	}
	return s, err
}

// planRuns chooses the solver, and the cases of each family.
func (s *sweep) planRuns(flags *pflag.FlagSet, common family.Selection) error {
	selections, err := s.selectCases(flags, common)
	if err != nil {
		return err
	}
	rerunOf := make([]string, len(selections))
	if flags.Changed("rerun") {
		if selections, rerunOf, err = s.adoptFailures(flags, selections); err != nil {
			return err
		}
	}
	if err := s.chooseSolver(); err != nil {
		return err
	}
	for i, selection := range selections {
		plan, err := family.NewPlan(selection)
		if err != nil {
			return ui.Usage(err)
		}
		s.request.Families = append(s.request.Families,
			store.FamilyRequest{Settings: withCases(s.request.Settings, selection), Plan: plan, RerunOf: rerunOf[i]})
	}
	return nil
}

const shardMark = "{shard}"

func expandShard(path string, shard family.Shard) string {
	return strings.ReplaceAll(path, shardMark, strconv.FormatInt(shard.Index, 10))
}

func (o *options) databasePath(flags *pflag.FlagSet, shard family.Shard) (string, error) {
	switch {
	case o.db == "":
		return "", ui.Usagef("--db is empty")
	case os.IsPathSeparator(o.db[len(o.db)-1]):
		return "", ui.Usagef("--db %s names a folder, not a file", o.db)
	case !flags.Changed("shard") && strings.Contains(o.db, shardMark):
		return "", ui.Usagef("--db has %s in it, but there is no --shard", shardMark)
	}
	return expandShard(o.db, shard), nil
}

func (s *sweep) chooseSolver() (err error) {
	flags, settings := &s.options.solver, &s.request.Settings
	if s.solver, err = flags.Solver(); err != nil {
		return err
	}
	rules := flags.Rules()
	settings.Tol, settings.Ulps, settings.Require, settings.WithinTol = rules.Tol, rules.Ulps, rules.Require, rules.WithinTol
	settings.Precision, settings.Timeout = rules.Precision, flags.Timeout
	s.hangs.timeout = flags.Timeout
	if builtin, ok := s.solver.(harness.Builtin); ok {
		settings.Solver, settings.GrowTolW = builtin.Method.String(), builtin.GrowTolW
		s.request.Origin.Backend = builtin.Backend.String()
	} else {
		settings.Solver, settings.External, settings.Library = cmp.Or(flags.Library, flags.Command), true, flags.Library != ""
	}
	return nil
}

func (s *sweep) describeOrigin() (err error) {
	build, o := cli.ThisBuild(), &s.request.Origin
	if o.Commit = build.Commit; build.Modified {
		o.Commit += "+modified"
	}
	o.GoVersion, o.Platform = runtime.Version(), fmt.Sprintf("%s/%s", runtime.GOOS, runtime.GOARCH)
	o.CPU = machine.CPUName()
	if o.Workers = int(s.options.workers); o.Workers == 0 {
		o.Workers = machine.CPUs()
	}
	if library, ok := s.solver.(harness.Library); ok && library.Caveat() != "" {
		s.console.notify(library.Caveat())
	}
	s.files = version.Of(s.solver)
	o.SolverVersion, o.SolverHash = s.options.version, s.files.Hash()
	o.Build, err = build.ID()
	return err
}
