package store

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

// Job is the runs of a request, which no other process works on until the Writer
// is closed or claims another.
type Job struct {
	writer  *Writer
	request Request
	runs    []Run // those that have begun
	resumed bool
}

// Claim takes over the latest unfinished job that has the request's settings and
// build, that no later one has overtaken and that nobody is working on, or else starts
// a new one. If it passes over an unfinished job, it notifies why.
func (w *Writer) Claim(ctx context.Context, request Request) (*Job, error) {
	var job *Job
	var reason string
	err := w.write(ctx, func(tx *sql.Tx) (err error) {
		w.release()
		removeStaleLocks(w.path)
		job = &Job{writer: w, request: request}
		if reason, err = job.resume(tx); err != nil || job.resumed {
			return err
		}
		first, err := job.newRun(tx)
		if err != nil {
			return err
		}
		job.runs = []Run{first}
		if w.claim, err = tryLock(lockPath(w.path, first.ID)); err == nil && w.claim == nil {
			return obstacle("waiting for another process to let go of " + lockPath(w.path, first.ID)) // such as a sweep whose own claim was rolled back
		}
		return err
	})
	if err != nil {
		w.release()
		return nil, err
	}
	if reason != "" {
		w.notify(fmt.Sprintf("starting a new run, %d, because %s", job.runs[0].ID, reason))
	}
	return job, nil
}

// newRun stores the job's next run.
func (j *Job) newRun(tx *sql.Tx) (Run, error) {
	r, asked, now := j.request, j.request.Run(len(j.runs)), time.Now()
	run := Run{
		Label: r.Label, Settings: asked.Settings, Origin: r.Origin, Total: asked.Plan.Len(), Keep: r.keep(), MaxSkipped: r.MaxSkipped,
		Started: now, Updated: now, TolList: r.tolList(), FamilyList: r.familyList(), FileName: r.FileName, RerunOf: asked.RerunOf,
	}
	if len(j.runs) > 0 {
		last := j.runs[len(j.runs)-1]
		run.FirstRun, run.Label, run.MaxSkipped = last.FirstRun, cmp.Or(r.Label, last.Label), cmp.Or(r.MaxSkipped, last.MaxSkipped)
	}
	if err := insertRun(tx, &run); err != nil {
		return Run{}, err
	}
	if len(j.runs) > 0 {
		if _, err := tx.Exec("UPDATE runs SET next_run = ? WHERE id = ?", run.ID, j.runs[len(j.runs)-1].ID); err != nil {
			return Run{}, err
		}
	}
	return run, insertCases(tx, run, asked.Plan.Selection())
}

// insertCases stores what a run's settings do not tell of its cases.
func insertCases(tx *sql.Tx, run Run, s family.Selection) error {
	if err := insertFileCases(tx, run.Settings.CaseFile, s.List); err != nil {
		return err
	}
	return chosenIDs.insert(tx, run.ID, new(packer).packIDs(s.IDs))
}

// Recorder begins or resumes the job's i-th run. Runs must be begun in order,
// each when the one before is complete.
func (j *Job) Recorder(ctx context.Context, i int) (*Recorder, error) {
	if i > len(j.runs) || i >= j.request.Len() {
		return nil, fmt.Errorf("run %d of a job of %d cannot begin after %d", i+1, j.request.Len(), len(j.runs))
	}
	r := &Recorder{writer: j.writer}
	err := j.writer.write(ctx, func(tx *sql.Tx) (err error) {
		if i < len(j.runs) {
			r.run = j.runs[i]
		} else if r.run, err = j.newRun(tx); err != nil {
			return err
		}
		if total := j.request.Run(i).Plan.Len(); r.run.Total != total {
			return damagedf("run %d has %d cases, where its settings give %d", r.run.ID, r.run.Total, total)
		}
		if err := setMaxSkipped(tx, &r.run, j.request.MaxSkipped); err != nil {
			return err
		}
		if r.total, err = selectTally(tx, r.run); err != nil {
			return err
		}
		if r.done, err = selectDone(tx, r.run); err != nil || r.run.Complete {
			return err
		}
		return j.takeUp(tx, &r.run)
	})
	if err != nil {
		return nil, err
	}
	if i == len(j.runs) {
		j.runs = append(j.runs, r.run)
	}
	return r, nil
}

// setMaxSkipped does nothing with nil. The limit decides no answer, so it can change even in a finished run.
func setMaxSkipped(tx *sql.Tx, run *Run, limit *float64) error {
	if limit == nil || run.MaxSkipped != nil && *run.MaxSkipped == *limit {
		return nil
	}
	run.MaxSkipped = limit
	return updateRun(tx, run, run.Done)
}

// takeUp gives an unfinished run those parts of the request that may change when it is resumed.
func (j *Job) takeUp(tx *sql.Tx, run *Run) error {
	run.Origin, run.Resumed, run.Keep = j.request.Origin, run.Done, min(run.Keep, j.request.keep())
	if err := setLabel(tx, run, j.request.Label); err != nil {
		return err
	}
	for kind := range harness.NumKinds {
		if err := trimFailures(tx, run, kind); err != nil {
			return err
		}
	}
	return updateRun(tx, run, run.Done)
}
