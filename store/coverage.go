package store

import (
	"cmp"
	"database/sql"
	"slices"
	"sort"

	"github.com/rootsweep/rootsweep/family"
)

// doneRange is positions in the plan of one shard. Only a merged run has several shards.
type doneRange struct {
	shard int64
	family.Range
}

func (db *DB) done(run Run) ([]doneRange, error) {
	return read(db, func(q querier) ([]doneRange, error) { return selectDone(q, run) })
}

func selectDone(q querier, run Run) ([]doneRange, error) {
	done, err := selectAll(q, func(r *doneRange) []any { return []any{&r.shard, &r.Start, &r.End} },
		"SELECT shard, start, start + cases FROM done_ranges WHERE run_id = ? ORDER BY shard, start", run.ID)
	if err != nil {
		return nil, err
	}
	ok, cases := true, int64(0)
	for i, r := range done {
		ok = ok && 0 <= r.Start && r.Start < r.End && r.End <= run.Total
		ok = ok && (i == 0 || done[i-1].shard < r.shard || done[i-1].End <= r.Start)
		cases += r.Len()
	}
	if !ok || cases != run.Done {
		return nil, damagedf("the done_ranges of run %d do not add up to its cases", run.ID)
	}
	return done, nil
}

func replaceDone(tx *sql.Tx, runID int64, done []doneRange) error {
	if _, err := tx.Exec("DELETE FROM done_ranges WHERE run_id = ?", runID); err != nil {
		return err
	}
	return execEach(tx, "INSERT INTO done_ranges (run_id, shard, start, cases) VALUES (?, ?, ?, ?)",
		done, func(r doneRange) []any { return []any{runID, r.shard, r.Start, r.Len()} })
}

// join sorts ranges of one shard and joins those that touch. It reports false if any overlap.
func join(ranges []doneRange) (joined []doneRange, ok bool) {
	slices.SortFunc(ranges, func(a, b doneRange) int { return cmp.Compare(a.Start, b.Start) })
	for _, r := range ranges {
		switch last := len(joined) - 1; {
		case last < 0 || joined[last].End < r.Start:
			joined = append(joined, r)
		case joined[last].End == r.Start:
			joined[last].End = r.End
		default:
			return nil, false
		}
	}
	return joined, true
}

// Selection returns the cases that a run set out to do. Its Lookup and DegreeOf
// serve a run of any family, or of a file.
func (db *DB) Selection(run Run) (family.Selection, error) {
	selection, err := db.wholeSelection(run)
	if err != nil || run.Settings.CaseList == "" {
		return selection, err
	}
	for c, err := range db.readBlocks(chosenIDs, run.ID) {
		if err != nil {
			return family.Selection{}, err
		}
		selection.IDs = append(selection.IDs, c.ID)
	}
	if HashIDs(selection.IDs) != run.Settings.CaseList {
		return family.Selection{}, explain(db.path, damagedf("the chosen_ids of run %d do not match its case_list", run.ID))
	}
	return selection, nil
}

// Coverage is the set of cases that a run has done.
type Coverage struct {
	shards int64
	spans  map[int64][]idSpan // by shard, rising
	chosen *family.Plan       // of all shards; nil if it has every id in the spans
}

// idSpan holds the ids of a done range, among others.
type idSpan struct{ first, last int64 }

// Coverage returns the cases that a run has done, be it a sample, a shard, a
// rerun, a merge or unfinished.
func (db *DB) Coverage(run Run) (*Coverage, error) {
	selection, err := db.Selection(run)
	if err != nil {
		return nil, err
	}
	done, err := db.done(run)
	if err != nil {
		return nil, err
	}
	c := &Coverage{shards: max(run.MergedShards, run.Settings.Shard.Count, 1), spans: map[int64][]idSpan{}}
	var plan *family.Plan
	for i, r := range done {
		if i == 0 || r.shard != done[i-1].shard {
			selection.Shard = family.Shard{Index: r.shard, Count: c.shards}
			if plan, err = family.NewPlan(selection); err != nil {
				return nil, explain(db.path, damagedf("run %d: %v", run.ID, err))
			}
		}
		c.spans[r.shard] = append(c.spans[r.shard], idSpan{idAt(plan, r.Start), idAt(plan, r.End-1)})
	}
	if selection.Sample != 0 || selection.IDs != nil || selection.List != nil {
		selection.Shard = family.Shard{}
		c.chosen, err = family.NewPlan(selection)
	}
	return c, explain(db.path, err)
}

// Contains reports whether the run has done the case.
func (c *Coverage) Contains(id int64) bool {
	spans := c.spans[id/family.ShardBlock%c.shards]
	i := sort.Search(len(spans), func(i int) bool { return spans[i].last >= id })
	if i == len(spans) || id < spans[i].first {
		return false
	}
	if c.chosen == nil {
		return true
	}
	position := sort.Search(int(c.chosen.Len()-1), func(i int) bool { return idAt(c.chosen, int64(i)) >= id })
	return idAt(c.chosen, int64(position)) == id
}

func idAt(plan *family.Plan, position int64) int64 {
	cursor := plan.Cursor(family.Range{Start: position, End: position + 1})
	id, _ := cursor.Next()
	return id
}
