package main

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/casefile"
	"github.com/rootsweep/rootsweep/internal/input"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

const allFamilies = "all"

// parseFamilies reads names separated by commas. A repeated one counts once.
func parseFamilies(list string) (names []family.Name, err error) {
	for text := range strings.SplitSeq(list, ",") {
		named := family.Names()
		if !strings.EqualFold(strings.TrimSpace(text), allFamilies) {
			name, err := family.ParseName(text)
			if err != nil {
				return nil, ui.Usagef("--family: %w, or %s", err, allFamilies)
			}
			if name == family.File {
				return nil, ui.Usagef("--family: for the cases of a file, give --cases FILE in its place")
			}
			named = []family.Name{name}
		}
		for _, name := range named {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names, nil
}

// A generated family with more than mostUnsampled cases in its degrees is sampled unasked.
const mostUnsampled, defaultSample = 10_000_000, 1_000_000

// selectCases returns the cases that the flags choose, for each family. Common has what they share.
func (s *sweep) selectCases(flags *pflag.FlagSet, common family.Selection) ([]family.Selection, error) {
	o := s.options
	names, err := []family.Name{family.Wilkinson}, error(nil)
	switch {
	case flags.Changed("cases"):
		names, s.request.FileName = []family.Name{family.File}, input.Name(o.cases)
		common.List, err = casefile.Read(o.cases, cli.OrderOf(flags), s.console.notify)
		if err == nil && !flags.Changed("degree") {
			common.MaxDegree = common.List.MaxDegree()
		}
	case flags.Changed("family"):
		names, err = parseFamilies(strings.Join(o.families, ","))
	}
	if err != nil {
		return nil, err
	}
	if flags.Changed("max-root") && !slices.ContainsFunc(names, family.Name.TakesM) {
		s.console.notify("-m is ignored: it concerns only the family wilkinson")
	}
	selections := make([]family.Selection, len(names))
	for i, name := range names {
		cases := common
		if name.TakesM() && cases.Precision != family.Float64 && !flags.Changed("degree") {
			cases.MaxDegree = family.DefaultMaxDegree(cases.M, cases.Precision)
		}
		if selections[i], err = selectFamily(cases, name); err != nil {
			return nil, ui.Usage(err)
		}
	}
	return selections, nil
}

func selectFamily(s family.Selection, name family.Name) (family.Selection, error) {
	s.Family = name
	if name.TakesM() {
		return s, nil // m and the degrees say how many cases are wanted
	}
	s.M = 0
	whole := s
	whole.Sample, whole.Shard = 0, family.Shard{}
	plan, err := family.NewPlan(whole)
	switch {
	case err != nil:
	case plan.Len() == 0:
		err = ui.Usagef("the file has no case of degree %d to %d", s.MinDegree, s.MaxDegree)
	case plan.Len() > mostUnsampled && s.Sample == 0:
		s.Sample = defaultSample
	}
	return s, err
}

// withCases returns the settings of a run on the selected cases.
func withCases(s store.Settings, cases family.Selection) store.Settings {
	s.Family, s.M, s.MinDegree, s.MaxDegree = cases.Family, cases.M, cases.MinDegree, cases.MaxDegree
	s.Precision, s.Sample, s.Seed, s.Shard = cases.Precision, cases.Sample, cases.Seed, cases.Shard
	if cases.List != nil {
		s.CaseFile = store.HashCases(cases.List)
	}
	if cases.IDs != nil {
		s.CaseList = store.HashIDs(cases.IDs)
	}
	return s
}
