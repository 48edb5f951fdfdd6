package baseline

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/casehash"
	"github.com/rootsweep/rootsweep/store"
)

// candidate is the failures of one earlier run.
type candidate struct {
	name   string
	source family.Source // its M is 0 if that is not known
	tolX   *float64      // nil if it is not known
	run    *store.Run

	// The failures are in byID or, if ids may have changed, in byHash.
	byID   idSet
	byHash map[casehash.Hash]harness.KindSet
	load   func() error // fills them in; nil once that is done
}

// misfit says why a baseline does not apply to a run.
type misfit string

func (m misfit) Error() string { return string(m) }

func misfitf(format string, args ...any) error { return misfit(fmt.Sprintf(format, args...)) }

// choose returns the candidate of the target's family and, if there are several, of its tolerance.
func choose(from source, target Target) (*candidate, error) {
	all, err := from.candidates(target)
	if err != nil {
		return nil, err
	}
	s := target.Settings
	var fitting []*candidate
	err = misfitf("it has no run of %s", describeFamily(s.Family))
	for _, c := range all {
		switch {
		case c.source.Family != s.Family:
		case c.source.Precision != s.Precision:
			err = misfitf("its cases are in %v, not %v", c.source.Precision, s.Precision)
		case !mayBeSame(s.Source(), c.source):
			err = misfitf("its cases belong to m=%d, not m=%d", c.source.M, s.M)
		case c.tolX == nil || *c.tolX == s.Tol.X:
			return c, c.overlaps(s)
		default:
			fitting = append(fitting, c)
		}
	}
	switch {
	case len(fitting) == 1:
		return fitting[0], fitting[0].overlaps(s)
	case len(fitting) > 1:
		err = misfitf("it has runs at several tolerances, but none at %v", s.Tol.X)
	}
	return nil, err
}

// mayBeSame lets the M of the second source be unknown.
func mayBeSame(known, other family.Source) bool {
	other.M = cmp.Or(other.M, known.M)
	return known == other
}

func describeFamily(name family.Name) string {
	if name == family.File {
		return "a file's cases"
	}
	return "the family " + name.String()
}

// overlaps returns a misfit if the candidate can have done none of the cases of a run.
func (c *candidate) overlaps(s store.Settings) error {
	if c.run == nil {
		return nil // an export does not tell
	}
	switch old := c.run.Settings; {
	case old.MaxDegree < s.MinDegree || s.MaxDegree < old.MinDegree:
		return misfitf("run %d has the degrees %d..%d, not %d..%d", c.run.ID, old.MinDegree, old.MaxDegree, s.MinDegree, s.MaxDegree)
	case old.Shard.Count == s.Shard.Count && old.Shard != s.Shard:
		return misfitf("run %d is shard %d/%d, not %d/%d", c.run.ID, old.Shard.Index, old.Shard.Count, s.Shard.Index, s.Shard.Count)
	case c.run.Done == 0 && !c.run.Complete:
		return misfitf("run %d has done no cases", c.run.ID)
	}
	return nil
}

// caveats say why old failures may seem new, or the reverse.
func (c *candidate) caveats(s store.Settings) (all []string) {
	if c.run == nil {
		if c.tolX != nil && *c.tolX != s.Tol.X {
			all = append(all, fmt.Sprintf("it has other settings (tol-x %v, not %v)", *c.tolX, s.Tol.X))
		}
		return all
	}
	old := c.run.Settings
	if old.Shard.Count == 1 {
		old.Shard = s.Shard // the whole serves any shard
	}
	old.CaseFile, old.Allow = s.CaseFile, s.Allow
	if differences := old.Differences(s); len(differences) > 0 {
		all = append(all, fmt.Sprintf("it has other settings (%s)", strings.Join(differences, "; ")))
	}
	if !c.run.Complete {
		all = append(all, fmt.Sprintf("run %d is incomplete, so every failure of a case that it did not reach is new", c.run.ID))
	}
	return all
}

func (c *candidate) baselineOf(target Target) (store.Baseline, error) {
	if c.load != nil {
		if err := c.load(); err != nil {
			return store.Baseline{}, err
		}
		c.load = nil
	}
	known := &c.byID
	if len(c.byHash) > 0 {
		known = new(idSet)
		for _, p := range target.List.Polynomials() {
			if kinds := c.byHash[casehash.Of(p)]; kinds != 0 {
				known.add(p.ID, kinds)
			}
		}
	}
	known.seal()
	return store.Baseline{Name: c.name, Known: known.kinds}, nil
}
