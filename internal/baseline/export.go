package baseline

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/casehash"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// export is the runs in a file from `inspect export`, or in several joined together.
type export struct {
	path  string
	runs  []*candidate
	lists map[runList]bool // those that its records name
}

// runList is the runs of each of some families at each of some tolerances.
type runList struct {
	families, tolerances string
	precision            family.Precision
}

// maxRuns keeps a strange file from making the search for a record's run slow.
const maxRuns = 1000

func readExport(path string) (source, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, ui.Usage(err)
	}
	defer func() { _ = file.Close() }()
	e, failures := &export{path: path, lists: map[runList]bool{}}, 0
	err = readRecords(file, func(r record) error {
		if failures++; failures > maxFailures {
			return errTooMany
		}
		return e.add(r)
	})
	if err == nil {
		err = e.addPassingRuns()
	}
	switch {
	case errors.Is(err, errTooMany):
		return nil, tooManyFailures(path)
	case err != nil:
		return nil, ui.Usagef("%s is neither a database nor a file from inspect export: %w", path, err)
	}
	return e, nil
}

var errTooMany = errors.New("too many failures")

func (e *export) candidates(target Target) ([]*candidate, error) {
	if len(e.runs) == 0 { // no failure was exported, which fits any run
		return []*candidate{{name: e.path + ", which lists no failure", source: target.Settings.Source()}}, nil
	}
	return e.runs, nil
}

func (e *export) add(r record) error {
	// The first release knew one family, and wrote no tolerance.
	name, err := family.ParseName(cmp.Or(r.Family, family.Wilkinson.String()))
	if err != nil {
		return err
	}
	precision, err := family.ParsePrecision(cmp.Or(r.Precision, family.Float64.String())) // the first two knew no other
	if err != nil {
		return err
	}
	m, errM := parseWhole("m", cmp.Or(r.M, "0"))
	id, errID := parseWhole("case_id", cmp.Or(r.ID, "-1"))
	if err := cmp.Or(errM, errID); err != nil {
		return err
	}
	if id < 0 || r.Kind == "" || name.TakesM() && m < 1 {
		return errors.New("a failure needs its m, case_id and kind")
	}
	kind, err := harness.ParseKind(r.Kind)
	if err != nil {
		return err
	}
	c, err := e.run(family.Source{Family: name, M: int(m), Precision: precision}, r.TolX)
	if err != nil {
		return err
	}
	if r.FamilyList != "" || r.TolList != "" {
		if len(e.lists) > maxRuns {
			return fmt.Errorf("it has over %d lists of runs", maxRuns)
		}
		e.lists[runList{cmp.Or(r.FamilyList, name.String()), cmp.Or(r.TolList, formatTolerance(r.TolX)), precision}] = true
	}
	if name != family.File {
		c.byID.add(id, harness.KindSet(0).With(kind))
		return nil
	}
	hash, ok := casehash.Parse(r.CaseHash)
	if !ok {
		return fmt.Errorf("a file's case needs its case_hash, and %q is none", r.CaseHash)
	}
	c.byHash[hash] = c.byHash[hash].With(kind)
	return nil
}

func formatTolerance(x *float64) string {
	if x == nil {
		return ""
	}
	return fmt.Sprint(*x)
}

// run finds the run, or adds it. An m of 0 finds any.
func (e *export) run(from family.Source, tolX *float64) (*candidate, error) {
	for _, c := range slices.Backward(e.runs) {
		if mayBeSame(c.source, from) && (c.tolX == tolX || c.tolX != nil && tolX != nil && *c.tolX == *tolX) {
			return c, nil
		}
	}
	if len(e.runs) == maxRuns {
		return nil, fmt.Errorf("it has over %d runs", maxRuns)
	}
	if len(e.runs) > 0 {
		e.runs[len(e.runs)-1].byID.seal() // which frees its buffer
	}
	e.runs = append(e.runs, &candidate{name: e.path, source: from, tolX: tolX, byHash: map[casehash.Hash]harness.KindSet{}})
	return e.runs[len(e.runs)-1], nil
}

// addPassingRuns adds those of the lists that have no record. Otherwise a run that
// passed at one tolerance would be excused by the failures at another.
func (e *export) addPassingRuns() error {
	for list := range e.lists {
		for text := range strings.SplitSeq(list.families, ",") {
			name, err := family.ParseName(text)
			if err != nil {
				return err
			}
			for text := range strings.SplitSeq(list.tolerances, ",") {
				tolX, err := strconv.ParseFloat(text, 64)
				if err == nil {
					_, err = e.run(family.Source{Family: name, Precision: list.precision}, &tolX)
				}
				if err != nil {
					return err
				}
			}
		}
	}
	return nil
}
