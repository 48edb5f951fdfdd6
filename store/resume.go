package store

import (
	"cmp"
	"database/sql"
	"fmt"
	"slices"
	"strings"
)

// resume takes over an unfinished job if it can. If not, and there is one, it says why.
func (j *Job) resume(tx *sql.Tx) (reason string, err error) {
	jobs, err := selectJobs(tx)
	if err != nil {
		return "", err
	}
	// Of several reasons, one about a job with the same settings is the most telling.
	var nearMiss string
	successors := -1 // the later jobs with those settings
	for i, runs := range jobs {
		last := runs[len(runs)-1]
		name := fmt.Sprintf("unfinished run %d", last.ID)
		differences := j.request.differences(runs)
		if len(differences) == 0 {
			successors++
		}
		if isFinished(runs) && !j.request.continues(runs, jobs[:i]) {
			continue
		}
		if len(differences) > 0 {
			if !j.request.Fresh {
				reason = cmp.Or(reason, fmt.Sprintf("%s has other settings (%s)", name, strings.Join(differences, "; ")))
			}
			continue
		}
		if j.request.Fresh {
			return "a fresh one was asked for; " + name + " is left as it is", nil
		}
		if objection := j.request.objection(runs, jobs[:i]); objection != "" {
			if successors <= 1 { // after that it is old news
				nearMiss = cmp.Or(nearMiss, objection)
			}
			continue
		}
		if j.writer.claim, err = tryLock(lockPath(j.writer.path, last.FirstRun)); err != nil {
			return "", err
		}
		if j.writer.claim != nil {
			j.runs, j.resumed = runs, true
			return "", nil
		}
		if j.request.Once {
			return "", obstacle(fmt.Sprintf("waiting for the sweep that is working on run %d of %s", last.ID, j.writer.path))
		}
		nearMiss = cmp.Or(nearMiss, "another sweep is working on "+name)
	}
	return cmp.Or(nearMiss, reason), nil
}

// continues reports whether the request may take over an old job, given the jobs that began after it.
func (r Request) continues(job []Run, later [][]Run) bool {
	return !r.Fresh && (r.Once || !isFinished(job)) && len(r.differences(job)) == 0 && r.objection(job, later) == ""
}

// objection says why the results of a job with the request's settings may not be those of today's solver.
func (r Request) objection(job []Run, later [][]Run) string {
	last := job[len(job)-1]
	if hasLostARun(job) {
		return fmt.Sprintf("a run of the list of run %d has been deleted", last.ID)
	}
	if change := last.Origin.change(r.Origin); change != "" {
		return fmt.Sprintf("unfinished run %d %s", last.ID, change)
	}
	for _, other := range later {
		// What another build found says nothing against a finished job. An unfinished one is stale by then.
		relevant := !isFinished(job) || other[0].Origin.change(r.Origin) == ""
		if relevant && other[0].Done > 0 && len(r.differences(other)) == 0 {
			return fmt.Sprintf("unfinished run %d has been overtaken by run %d", last.ID, other[0].ID)
		}
	}
	return ""
}

// change says how the code that made a run differs from that of now, or returns "".
func (o Origin) change(now Origin) string {
	switch {
	case o.Build != now.Build:
		return fmt.Sprintf("was made by another build (%.19s, not %.19s)", o.Build, now.Build)
	case o.SolverVersion != now.SolverVersion:
		return fmt.Sprintf("tested another version of the solver (%q, not %q)", o.SolverVersion, now.SolverVersion)
	case o.SolverHash != now.SolverHash:
		return "tested another version of the solver (its files have changed)"
	}
	return ""
}

func hasLostARun(job []Run) bool {
	return slices.ContainsFunc(job, func(run Run) bool {
		return run.next != 0 && !slices.ContainsFunc(job, func(other Run) bool { return other.ID == run.next })
	}) || job[0].ID != job[0].FirstRun
}

// selectJobs returns the runs of each job, the latest job first.
func selectJobs(q querier) ([][]Run, error) {
	runs, err := selectRuns(q, "WHERE merged_shards = 0 ORDER BY first_run DESC, id")
	var jobs [][]Run
	for i, run := range runs {
		if i == 0 || run.FirstRun != runs[i-1].FirstRun {
			jobs = append(jobs, nil)
		}
		jobs[len(jobs)-1] = append(jobs[len(jobs)-1], run)
	}
	return jobs, err
}

func isFinished(job []Run) bool {
	last := job[len(job)-1]
	return last.Complete && len(job) >= (strings.Count(last.FamilyList, ",")+1)*(strings.Count(last.TolList, ",")+1)
}

// Resumable returns the first run of the job that [Writer.Claim] would take over
// if nobody were working on it, or 0 if there is none.
func (db *DB) Resumable(request Request) (firstRun int64, err error) {
	jobs, err := read(db, selectJobs)
	for i, runs := range jobs {
		if request.continues(runs, jobs[:i]) {
			return runs[0].FirstRun, nil
		}
	}
	return 0, err
}
