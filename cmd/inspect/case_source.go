package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/casefile"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// caseSource says where the case of case and shrink is from: a family, a file or a stored run.
type caseSource struct {
	m            int
	family       string
	file         string
	highestFirst bool
	db           cli.DBFlags
}

func (s *caseSource) register(cmd *cobra.Command) {
	flags, names := cmd.Flags(), cli.FamilyNames()
	flags.StringVar(&s.family, "family", family.Wilkinson.String(), "the case is from the family `NAME`: "+strings.Join(names, ", "))
	flags.IntVarP(&s.m, "m", "m", 5, "in the family wilkinson, roots lie in -`M`..M")
	flags.StringVar(&s.file, "cases", "", "the case is from `FILE`, as for sweep; - is standard input")
	flags.BoolVar(&s.highestFirst, "highest-first", false, "lists of coefficients in --cases start with the leading one")
	s.db.Register(flags)
	flags.Lookup("db").Usage = "take the cases, solver and tolerances from the latest run in `PATH`"
	flags.Lookup("run").Usage = "take them from run `N` of the database"
	cli.Complete(cmd, "family", names...)
	cmd.MarkFlagsMutuallyExclusive("cases", "family")
	cmd.MarkFlagsMutuallyExclusive("cases", "m")
}

// args lets the id be left out with --cases, since a file may have just one case.
func (s *caseSource) args(cmd *cobra.Command, args []string) error {
	if len(args) == 0 && cmd.Flags().Changed("cases") {
		return nil
	}
	return cli.ExactArgs("ID")(cmd, args)
}

// find returns the case, and what the run says of it if one is named. No database is opened unless --db or --run asks for it.
// A run's precision takes the place of the given one.
func (s *caseSource) find(cmd *cobra.Command, args []string, precision family.Precision) (c family.Case, stored *storedCase, err error) {
	var id int64
	if len(args) > 0 {
		if id, err = strconv.ParseInt(strings.NewReplacer(",", "", "_", "").Replace(strings.TrimSpace(args[0])), 10, 64); err != nil {
			return c, nil, ui.Usagef("%q is not the id of a case: inspect failures lists ids", args[0])
		}
	}
	defer collectEagerly()()
	flags := cmd.Flags()
	cases, err := s.namedFamily(flags)
	cases.Precision = precision
	if err == nil && (flags.Changed("db") || flags.Changed("run")) {
		stored, cases, err = s.storedCases(flags, cases, id)
	}
	if err == nil && flags.Changed("cases") {
		cases.Family = family.File
		cases.List, err = casefile.Read(s.file, cli.OrderOf(flags), notifier(cmd, ""))
	}
	if err != nil {
		return c, nil, err
	}
	if len(args) == 0 {
		listed := cases.List.Polynomials()
		if id = listed[0].ID; len(listed) > 1 {
			return c, nil, ui.Usagef("missing ID: the file has %s cases, with ids from %d to %d", ui.Count(len(listed)), id, listed[len(listed)-1].ID)
		}
	}
	c, err = cases.Lookup(id)
	return c, stored, ui.Usage(err)
}

func (s *caseSource) namedFamily(flags *pflag.FlagSet) (family.Selection, error) {
	name, err := family.ParseName(s.family)
	switch {
	case err != nil:
		err = ui.Usagef("--family: %w", err)
	case name == family.File:
		err = ui.Usagef("--family: for the cases of a file, give --cases FILE or --run N in its place")
	case !name.TakesM() && flags.Changed("m"):
		err = ui.Usagef("-m concerns only the family wilkinson, and cannot go with --family %s", name)
	case s.highestFirst && !flags.Changed("cases"):
		err = ui.Usagef("--highest-first concerns only --cases")
	}
	return family.Selection{Family: name, M: s.m}, err
}

// storedCases returns the run and its cases. If the latest run is one of a list, then
// --family and the case choose among its runs.
func (s *caseSource) storedCases(flags *pflag.FlagSet, named family.Selection, id int64) (*storedCase, family.Selection, error) {
	db, run, err := s.db.Open()
	if err != nil {
		return nil, named, err
	}
	defer db.Close()
	if flags.Changed("cases") {
		named.Precision = run.Settings.Precision
		return &storedCase{run: run}, named, nil
	}
	isNamed := flags.Changed("family") || flags.Changed("m")
	if !flags.Changed("run") {
		list, err := db.RunsOfList(run)
		if err != nil {
			return nil, named, err
		}
		list = slices.DeleteFunc(list, func(r store.Run) bool { return isNamed && r.Settings.Family != named.Family })
		if len(list) > 0 {
			if run, err = lastToFail(db, list, id); err != nil {
				return nil, named, err
			}
		}
	}
	switch {
	case flags.Changed("m") && s.m != run.Settings.M:
		return nil, named, ui.Usagef("run %d has %s, so its ids mean nothing with -m %d", run.ID, summary.Family(run), s.m)
	case isNamed && named.Family != run.Settings.Family:
		return nil, named, ui.Usagef("run %d has %s, so its ids mean nothing with --family %s", run.ID, summary.Family(run), named.Family)
	}
	cases, err := db.Selection(run)
	if err != nil {
		return nil, named, err
	}
	stored, err := readStoredCase(db, run, id)
	return &stored, cases, err
}

// lastToFail returns the last of the runs in which a case failed, or else the last of all.
func lastToFail(db *store.DB, runs []store.Run, id int64) (store.Run, error) {
	for _, run := range slices.Backward(runs) {
		if kinds, err := storedKinds(db, run, id); err != nil || kinds&^run.Settings.Allow != 0 {
			return run, err
		}
	}
	return runs[len(runs)-1], nil
}
