package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rootsweep/rootsweep/cmd/internal/compare"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/runname"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// pairing finds the runs that the arguments of diff name. One side leads, and each of
// its runs looks for its counterpart on the other. That is B, unless B is "previous".
type pairing struct {
	names    [2]runname.Name
	sides    [2]compare.Side // the runs that the names find at first
	leader   int
	leading  []store.Run
	notBegun []string // the places of the runs that the leading list lacks
}

func openPairing(args []string, defaultPath string, wholeList bool) (_ *pairing, err error) {
	p := &pairing{leader: 1}
	for i, arg := range args {
		if p.names[i], err = runname.Parse(arg, defaultPath); err != nil {
			return nil, err
		}
	}
	if p.names[1].Run == runname.Previous {
		p.leader = 0
	}
	if p.names[p.leader].Run == runname.Previous {
		return nil, ui.Usagef("only one of the runs can be the previous one; try: inspect diff previous latest")
	}
	for i := 0; i < len(p.sides) && err == nil; i++ {
		p.sides[i].DB, p.sides[i].Run, err = store.OpenRun(p.names[i].Path, int64(max(p.names[i].Run, runname.Latest)))
	}
	if leader := p.sides[p.leader]; err == nil {
		p.leading, err = p.names[p.leader].WithList(leader.DB, leader.Run, wholeList)
	}
	if err == nil && (wholeList || p.names[p.leader].Run == runname.Latest) {
		p.notBegun = summary.NotBegun(p.leading)
	}
	if err != nil {
		p.close()
		return nil, err
	}
	return p, nil
}

func (p *pairing) close() {
	for _, side := range p.sides {
		if side.DB != nil {
			side.DB.Close()
		}
	}
}

// pair returns one of the leading runs and its counterpart, as A and B.
func (p *pairing) pair(run store.Run) (a, b compare.Side, err error) {
	sides, follower := p.sides, 1-p.leader
	sides[p.leader].Run = run
	switch other := &sides[follower]; {
	case p.names[follower].Run == runname.Previous:
		next := runname.Successor{Settings: run.Settings, Path: p.names[p.leader].Path, ID: run.ID}
		other.Run, err = next.Previous(other.DB)
	case len(p.leading) > 1 || p.names[follower].Run == runname.Latest && summary.InList(other.Run):
		other.Run, err = counterpart(*other, run)
	}
	return sides[0], sides[1], err
}

// counterpart returns the run of a side's list that has the family of the given run and its
// tolerance. Another tolerance will do, unless both are of lists of tolerances.
func counterpart(side compare.Side, run store.Run) (store.Run, error) {
	list, err := side.DB.RunsOfList(side.Run)
	if err != nil {
		return store.Run{}, err
	}
	list = slices.DeleteFunc(list, func(other store.Run) bool { return other.Settings.Family != run.Settings.Family })
	if i := slices.IndexFunc(list, func(other store.Run) bool { return other.Settings.Tol == run.Settings.Tol }); i >= 0 {
		return list[i], nil
	}
	if len(list) > 0 && (side.Run.TolList == "" || run.TolList == "") {
		return list[len(list)-1], nil
	}
	place := cmp.Or(summary.Place(run), "of the family "+run.Settings.Family.String())
	return store.Run{}, compare.NotComparableError{Reason: fmt.Sprintf("the list of run %d in %s has no run %s", side.Run.ID, side.DB.Path(), place)}
}
