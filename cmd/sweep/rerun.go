package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/runname"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// maxRerun bounds the ids that a rerun holds in memory.
const maxRerun = 20_000_000

// adoptFailures returns, in place of the cases that the flags ask for, those that failed
// in the runs that --rerun names, and for each family a name for its runs. It takes from
// them each setting that the command line leaves open.
func (s *sweep) adoptFailures(flags *pflag.FlagSet, asked []family.Selection) (failed []family.Selection, rerunOf []string, err error) {
	db, sources, err := s.openRerunSources(flags, asked)
	if err != nil {
		return nil, nil, err
	}
	defer db.Close()
	if err := s.checkSources(sources); err != nil {
		return nil, nil, err
	}

	families := summary.ByFamily(sources.runs)
	first, settings := sources.runs[0], &s.request.Settings
	if !flags.Changed("allow") {
		settings.Allow = first.Settings.Allow
	}
	s.request.MaxSkipped = cmp.Or(s.request.MaxSkipped, first.MaxSkipped)
	if !flags.Changed("cases") {
		s.request.FileName = first.FileName
	}
	if len(families[0]) > 1 && !flags.Changed("tol") && !s.options.solver.Given("tol-x", "tol-w", "tol-c") {
		for _, old := range families[0] {
			s.request.Tolerances = append(s.request.Tolerances, old.Settings.Tol)
		}
	}
	if err := s.options.solver.Adopt(first); err != nil {
		return nil, nil, err
	}
	room := maxRerun
	for _, old := range families {
		cases, err := s.narrow(flags, db, old[0], asked[0])
		if err != nil {
			return nil, nil, err
		}
		if cases.IDs, err = failedIDs(db, old, cases, settings.Allow, room); err != nil {
			return nil, nil, err
		}
		room -= len(cases.IDs)
		name := fmt.Sprint(rerunPrefix, old[0].ID)
		if len(old) > 1 {
			name += rerunListSuffix
		}
		if !files.Same(db.Path(), s.path) {
			name += " in " + db.Path()
		}
		failed, rerunOf = append(failed, cases), append(rerunOf, name)
	}
	return failed, rerunOf, nil
}

// rerunSources are the runs whose failures are to be tried again, family by family.
type rerunSources struct {
	runs     []store.Run
	notBegun []string // the places of those that their list lacks
}

// checkSources warns of what the runs have left untested. If that is all that is wrong with
// them, it refuses: a rerun of nothing would pass, though they did not.
func (s *sweep) checkSources(sources rerunSources) error {
	var gaps []string
	var failed int64
	for _, old := range sources.runs {
		failed += old.Failed
		switch {
		case !old.Complete:
			gaps = append(gaps, fmt.Sprintf("run %d is incomplete, with %s of %s done", old.ID, ui.Count(old.Done), summary.Plural(old.Total, "case")))
		case summary.AllSkipped(old):
			gaps = append(gaps, fmt.Sprintf("the solver skipped every case of run %d", old.ID))
		case summary.TooManySkipped(old):
			gaps = append(gaps, fmt.Sprintf("the solver skipped more cases of run %d than its --max-skipped allows", old.ID))
		}
	}
	for _, place := range sources.notBegun {
		gaps = append(gaps, "the run "+place+" has not begun")
	}
	if failed == 0 && len(gaps) > 0 {
		return ui.Usagef("there is no failure to rerun, and yet no pass: %s; sweep without --rerun", gaps[0])
	}
	for _, gap := range gaps {
		s.console.notify(gap + ", so the rerun covers only the failures that are known")
	}
	return nil
}

// narrow returns the family of an old run, with the degrees, sample and shard of the command line.
func (s *sweep) narrow(flags *pflag.FlagSet, db *store.DB, old store.Run, asked family.Selection) (family.Selection, error) {
	cases, err := db.Selection(old)
	named := family.Selection{Family: cases.Family, M: int(s.options.m), Precision: cases.Precision}
	switch {
	case err != nil:
		return cases, err
	case flags.Changed("max-root") && cases.Source() != named.Source():
		return cases, ui.Usagef("the cases of run %d belong to %v, not %v", old.ID, cases.Source(), named.Source())
	case asked.List != nil && store.HashCases(asked.List) != old.Settings.CaseFile:
		return cases, ui.Usagef("run %d had other cases than %s has now: the database keeps them, so leave out --cases", old.ID, s.request.FileName)
	case flags.Changed("degree"):
		cases.MinDegree, cases.MaxDegree = asked.MinDegree, asked.MaxDegree
	}
	cases.Sample, cases.Seed, cases.Shard = s.options.sample, asked.Seed, asked.Shard
	return cases, nil
}

// openRerunSources finds the runs that --rerun names.
func (s *sweep) openRerunSources(flags *pflag.FlagSet, asked []family.Selection) (_ *store.DB, sources rerunSources, _ error) {
	if s.options.rerun == "" {
		return nil, sources, ui.Usagef("--rerun is empty")
	}
	name, err := runname.Parse(expandShard(s.options.rerun, s.shard), s.path)
	if err != nil {
		return nil, sources, err
	}
	db, named, err := store.OpenRun(name.Path, int64(max(name.Run, runname.Latest)))
	if err != nil {
		return nil, sources, err
	}
	switch {
	case name.Run == runname.Previous:
		sources.runs, err = s.previousRuns(db, asked)
	case flags.Changed("family") || flags.Changed("cases"):
		sources, err = s.listedRuns(db, name, named, asked)
	case name.Run == runname.Latest:
		sources, err = s.listedRuns(db, name, named, nil)
	default:
		sources.runs = []store.Run{named}
	}
	if err != nil {
		db.Close()
		return nil, sources, err
	}
	return db, sources, nil
}

// previousRuns returns, for each family and tolerance, the last complete run with the settings of the command line.
func (s *sweep) previousRuns(db *store.DB, asked []family.Selection) (runs []store.Run, _ error) {
	if err := s.chooseSolver(); err != nil { // which completes the settings
		return nil, err
	}
	for _, cases := range asked {
		for i := range s.request.Len() {
			next := runname.Successor{Settings: withCases(s.request.RunSettings(i), cases)}
			run, err := next.Previous(db)
			if err != nil {
				return nil, err
			}
			runs = append(runs, run)
		}
	}
	return runs, nil
}

// listedRuns returns the runs of the named one's list: those of each family that is asked
// for, or else all. A run's number stands for just its tolerance.
func (s *sweep) listedRuns(db *store.DB, name runname.Name, named store.Run, asked []family.Selection) (sources rerunSources, err error) {
	list, err := db.RunsOfList(named)
	if err != nil {
		return sources, err
	}
	source, allTolerances := localSource(named), name.Run == runname.Latest
	if name.Run == runname.Latest && source != 0 && (!named.Complete || len(summary.NotBegun(list)) > 0 || s.request.Once) && files.Same(name.Path, s.path) {
		// This very command is being repeated, and the latest run is its own.
		if named, err = db.Run(source); err == nil {
			list, err = db.RunsOfList(named)
		}
		if err != nil {
			return sources, err
		}
	}
	if asked == nil {
		return rerunSources{list, summary.NotBegun(list)}, nil
	}
	for _, cases := range asked {
		runs := slices.DeleteFunc(slices.Clone(list), func(run store.Run) bool {
			return run.Settings.Family != cases.Family || !allTolerances && run.Settings.Tol != named.Settings.Tol
		})
		if len(runs) == 0 {
			return sources, ui.Usagef("the cases of run %d belong to the family %v, not %v", named.ID, named.Settings.Family, cases.Family)
		}
		sources.runs = append(sources.runs, runs...)
	}
	return sources, nil
}

const rerunPrefix, rerunListSuffix = "run ", " and its other tolerances"

// localSource returns the run of the same database that run is a rerun of, or 0.
func localSource(run store.Run) int64 {
	id, _ := strconv.ParseInt(strings.TrimSuffix(strings.TrimPrefix(run.RerunOf, rerunPrefix), rerunListSuffix), 10, 64)
	return id
}

// failedIDs returns the cases that have a kind that is not allowed now in any of one
// family's old runs, and are of the selected degrees. There must be room for them.
func failedIDs(db *store.DB, runs []store.Run, cases family.Selection, allow harness.KindSet, room int) ([]int64, error) {
	old := runs[0]
	narrowed := cases.MinDegree > old.Settings.MinDegree || cases.MaxDegree < old.Settings.MaxDegree
	ids := []int64{}
	for c, err := range db.FailedInAny(runs) {
		if err != nil {
			return nil, err
		}
		if c.Kinds&^allow == 0 {
			continue
		}
		if narrowed {
			// An id that has no degree is kept, for the plan to refuse.
			if degree, err := cases.DegreeOf(c.ID); err == nil && (degree < cases.MinDegree || degree > cases.MaxDegree) {
				continue
			}
		}
		if len(ids) == room {
			return nil, ui.Usagef("with those of run %d there are over %s failed cases, too many to rerun: narrow them with -d or --allow, or sweep anew",
				old.ID, ui.Count(maxRerun))
		}
		ids = append(ids, c.ID)
	}
	return ids, nil
}
