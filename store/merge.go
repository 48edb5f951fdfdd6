package store

import (
	"cmp"
	"context"
	"database/sql"
	"math"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

// Merge adds, in one transaction, the run that the shards make together, and
// returns it with its tally. An empty label stands for the shards' own.
//
// A part whose database is not pinned is taken as it is when its turn comes,
// and its Run in shards is brought up to date.
func (w *Writer) Merge(ctx context.Context, shards *Shards, label string) (Run, *harness.Tally, error) {
	runs, tallies, err := w.MergeList(ctx, []*Shards{shards}, label)
	if err != nil {
		return Run{}, nil, err
	}
	return runs[0], tallies[0], nil
}

// MergeList is [Writer.Merge] for the runs of a list of families or tolerances: it adds all, or none.
func (w *Writer) MergeList(ctx context.Context, list []*Shards, label string) ([]Run, []*harness.Tally, error) {
	runs, tallies := make([]Run, len(list)), make([]*harness.Tally, len(list))
	err := w.write(ctx, func(tx *sql.Tx) error {
		for i, shards := range list {
			m := merger{tx: tx, total: new(harness.Tally)}
			m.failed, m.skipped = spool{tx: tx, path: w.path, table: failedIDs}, spool{tx: tx, path: w.path, table: skippedIDs}
			if len(list) > 1 {
				m.run.TolList, m.run.FamilyList = shards.Parts[0].Run.TolList, shards.Parts[0].Run.FamilyList
			}
			if i > 0 {
				m.run.FirstRun = runs[0].ID
			}
			if err := m.merge(ctx, shards, label); err != nil {
				return err
			}
			runs[i], tallies[i] = m.run, m.total
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	return runs, tallies, nil
}

// merger builds one run. It reads one part at a time, so it needs few open files.
type merger struct {
	tx    *sql.Tx
	run   Run
	total *harness.Tally
	done  []doneRange

	failed, skipped spool
}

func (m *merger) merge(ctx context.Context, shards *Shards, label string) error {
	if err := m.begin(shards.Parts[0]); err != nil {
		return err
	}
	for i := range shards.Parts {
		if err := m.add(ctx, &shards.Parts[i]); err != nil {
			return err
		}
	}
	if err := cmp.Or(m.failed.moveTo(ctx, m.run.ID), m.skipped.moveTo(ctx, m.run.ID)); err != nil {
		return err
	}
	shards.describe(&m.run)
	if shards.Baseline.Name != "" {
		if err := markStored(ctx, m.tx, &m.run, shards.Baseline); err != nil {
			return err
		}
	}
	if err := setLabel(m.tx, &m.run, cmp.Or(label, m.run.Label)); err != nil {
		return err
	}
	m.run.setTotals(m.total)
	if err := updateRun(m.tx, &m.run, 0); err != nil {
		return err
	}
	if err := addTally(m.tx, &m.run, m.total, m.total); err != nil {
		return err
	}
	return replaceDone(m.tx, m.run.ID, m.done)
}

// begin stores the run with its cases, and nothing done.
func (m *merger) begin(first Part) error {
	selection, err := first.DB.Selection(first.Run)
	if err != nil {
		return err
	}
	selection.Shard = family.Shard{}
	whole, err := family.NewPlan(selection)
	if err != nil {
		return err
	}
	m.run.Settings, m.run.Total = first.Run.Settings, whole.Len()
	m.run.Keep = first.Run.Keep
	if err := insertRun(m.tx, &m.run); err != nil {
		return err
	}
	if err := insertCases(m.tx, m.run, selection); err != nil {
		return err
	}
	return cmp.Or(m.failed.create(), m.skipped.create())
}

// add takes all of a part from one moment, since its sweep may still be at work.
func (m *merger) add(ctx context.Context, p *Part) error {
	if p.DB.snapshot == nil {
		defer p.DB.Unpin()
		if err := p.pin(); err != nil {
			return err
		}
	}
	m.run.Keep = min(m.run.Keep, p.Run.Keep)
	tally, err := p.DB.Tally(p.Run)
	if err != nil {
		return err
	}
	done, err := p.DB.done(p.Run)
	if err != nil {
		return err
	}
	m.total.Add(tally)
	m.done = append(m.done, done...)
	if err := m.failed.add(ctx, p, p.DB.FailedCases(p.Run)); err != nil {
		return err
	}
	if err := m.skipped.add(ctx, p, p.DB.skippedCases(p.Run)); err != nil {
		return err
	}
	for kind := range harness.NumKinds {
		if err := cmp.Or(trimFailures(m.tx, &m.run, kind), m.copyRows(p, kind)); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// copyRows stores those of a part's rows that are among the lowest so far. The lowest
// of all are also among their own shards' lowest, so their rows exist.
func (m *merger) copyRows(p *Part, kind harness.Kind) error {
	for after := int64(math.MinInt64); ; {
		limit, err := lastKeptID(m.tx, &m.run, kind)
		if err != nil {
			return err
		}
		rows, err := read(p.DB, func(q querier) ([]failureRow, error) {
			return selectAll(q, func(row *failureRow) (places []any) {
				for i := range row {
					places = append(places, &row[i])
				}
				return places
			}, "SELECT "+failureColumns+" FROM failures WHERE run_id = ? AND kind = ? AND case_id > ? AND case_id <= ? ORDER BY case_id LIMIT ?",
				p.Run.ID, kind.String(), after, limit, rowsAtOnce)
		})
		if err != nil || len(rows) == 0 {
			return err
		}
		for _, row := range rows {
			id, isID := row[0].(int64)
			if !isID {
				return explain(p.DB.path, damagedf("%v is no id of a case", row[0]))
			}
			if err := p.checkHolds(id); err != nil {
				return err
			}
			after = id
		}
		if err := insertFailures(m.tx, &m.run, kind, rows, func(row failureRow) failureRow { return row }); err != nil {
			return err
		}
	}
}

// rowsAtOnce bounds the memory that merging failures takes.
const rowsAtOnce = 10000

// describe gives a merged run its settings and origin. The shards are taken to have
// run side by side: workers and CPU time add up, and the wall time is the longest.
func (s *Shards) describe(run *Run) {
	first := s.Parts[0].Run
	run.Label = s.distinct(func(r *Run) string { return r.Label })
	run.Settings, run.RerunOf, run.FileName = first.Settings, first.RerunOf, first.FileName
	run.Settings.Shard = family.Shard{Count: 1}
	run.MergedShards, run.MissingShards = first.Settings.Shard.Count, s.Missing()
	run.Origin = Origin{
		Build: first.Origin.Build, Commit: first.Origin.Commit, SolverVersion: first.Origin.SolverVersion,
		SolverHash: s.distinct(func(r *Run) string { return r.Origin.SolverHash }),
		GoVersion:  s.distinct(func(r *Run) string { return r.Origin.GoVersion }),
		Platform:   s.distinct(func(r *Run) string { return r.Origin.Platform }),
		CPU:        s.distinct(func(r *Run) string { return r.Origin.CPU }),
		Backend:    s.distinct(func(r *Run) string { return r.Origin.Backend }),
	}
	run.Started, run.Updated, run.Baseline = first.Started, first.Updated, first.Baseline
	for _, p := range s.Parts {
		run.Origin.Workers += p.Run.Origin.Workers
		run.Known += p.Run.Known
		run.Resumed += p.Run.Resumed
		run.OldCounts = run.OldCounts || p.Run.OldCounts
		if limit := p.Run.MaxSkipped; limit != nil && (run.MaxSkipped == nil || *limit < *run.MaxSkipped) {
			run.MaxSkipped = limit
		}
		if p.Run.Baseline != first.Baseline {
			run.Baseline = "the shards' own"
		}
		run.CPUSeconds += p.Run.CPUSeconds
		run.WallSeconds = max(run.WallSeconds, p.Run.WallSeconds)
		if p.Run.Started.Before(run.Started) {
			run.Started = p.Run.Started
		}
		if p.Run.Updated.After(run.Updated) {
			run.Updated = p.Run.Updated
		}
	}
}
