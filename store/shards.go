package store

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/family"
)

// Part is a shard's run, with the database that holds it.
type Part struct {
	DB  *DB
	Run Run
}

func (p *Part) shard() family.Shard { return p.Run.Settings.Shard }

func (p *Part) refuse(format string, args ...any) error {
	return explain(p.DB.path, fmt.Errorf("%w: %s", ErrNotMergeable, fmt.Sprintf(format, args...)))
}

func (p *Part) checkHolds(id int64) error {
	if !p.shard().Holds(id) {
		return explain(p.DB.path, damagedf("case %d is not in its shard", id))
	}
	return nil
}

// pin pins the part's database, and reads its run anew.
func (p *Part) pin() error {
	if err := p.DB.pin(); err != nil {
		return explain(p.DB.path, err)
	}
	now, err := p.DB.Run(p.Run.ID)
	if err != nil {
		return err
	}
	if now.Settings != p.Run.Settings || now.Origin.Build != p.Run.Origin.Build {
		return p.refuse("it was replaced during the merge")
	}
	p.Run = now
	return nil
}

// Shards are parts that can be merged: of one build and one set of settings, and
// at most one for each shard.
type Shards struct {
	Parts []Part // in order of shard
	// Repeats were left out, because another part has the same shard and got as far.
	Repeats []Part
	// Baseline, if it is set, takes the place of those that the shards were run with.
	Baseline Baseline
}

// Gather checks that parts belong together.
func Gather(parts []Part) (*Shards, error) {
	if len(parts) == 0 {
		return nil, errors.New("there is nothing to merge")
	}
	for _, p := range parts {
		if err := p.matches(parts[0]); err != nil {
			return nil, err
		}
	}
	furthestFirst := slices.SortedStableFunc(slices.Values(parts), func(a, b Part) int {
		return cmp.Or(cmp.Compare(a.shard().Index, b.shard().Index), cmp.Compare(b.Run.Done, a.Run.Done))
	})
	s := &Shards{Parts: furthestFirst[:1:1]}
	for _, p := range furthestFirst[1:] {
		switch kept := s.Parts[len(s.Parts)-1]; {
		case p.shard() != kept.shard():
			s.Parts = append(s.Parts, p)
		case p.Run.Complete && p.Run.Digest != kept.Run.Digest:
			return nil, p.refuse("it and %s both hold all of shard %d, with different answers", kept.DB.path, p.shard().Index)
		default:
			s.Repeats = append(s.Repeats, p)
		}
	}
	return s, nil
}

func (p *Part) matches(first Part) error {
	if p.Run.MergedShards != 0 {
		return p.refuse("its run %d is itself a merge; give the shards' own databases", p.Run.ID)
	}
	if ours, theirs := p.shard().Count, first.shard().Count; ours != theirs {
		return p.refuse("it is one of %d shards, and %s is one of %d", ours, first.DB.path, theirs)
	}
	settings := p.Run.Settings
	settings.Shard = first.shard()
	if differences := settings.Differences(first.Run.Settings); len(differences) > 0 {
		return p.refuse("its settings differ from those of %s (%s)", first.DB.path, strings.Join(differences, "; "))
	}
	if ours, theirs := p.Run.Origin.Build, first.Run.Origin.Build; ours != theirs {
		return p.refuse("it was made by another build than %s (%.19s, not %.19s)", first.DB.path, ours, theirs)
	}
	// The hashes may differ, since each machine may compile its own copy of a solver.
	if ours, theirs := p.Run.Origin.SolverVersion, first.Run.Origin.SolverVersion; ours != theirs {
		return p.refuse("it tested another version of the solver than %s (%q, not %q)", first.DB.path, ours, theirs)
	}
	return nil
}

// Missing lists the shards that no part holds, such as "2,5-7".
func (s *Shards) Missing() string {
	var gaps []string
	var next int64
	skipTo := func(present int64) {
		if present == next+1 {
			gaps = append(gaps, fmt.Sprint(next))
		} else if present > next {
			gaps = append(gaps, fmt.Sprintf("%d-%d", next, present-1))
		}
		next = present + 1
	}
	for _, p := range s.Parts {
		skipTo(p.shard().Index)
	}
	skipTo(s.Parts[0].shard().Count)
	return strings.Join(gaps, ",")
}

// distinct joins the different values that the parts have for a field.
func (s *Shards) distinct(field func(*Run) string) string {
	var values []string
	for i := range s.Parts {
		if v := field(&s.Parts[i].Run); v != "" && !slices.Contains(values, v) {
			values = append(values, v)
		}
	}
	return strings.Join(values, ", ")
}
