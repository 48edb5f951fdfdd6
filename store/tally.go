package store

import (
	"database/sql"

	"github.com/rootsweep/rootsweep/harness"
)

// Tally returns a run's counts, timings, accuracy, slowest cases and partial digests.
func (db *DB) Tally(run Run) (*harness.Tally, error) {
	return read(db, func(q querier) (*harness.Tally, error) { return selectTally(q, run) })
}

type slice struct {
	index  uint8
	digest harness.Digest
}

func selectTally(q querier, run Run) (*harness.Tally, error) {
	var err error
	stored := harness.Tally{Cases: run.Done, Failed: run.Failed, Skipped: run.Skipped, RoundingRepairs: run.RoundingRepairs, Quality: run.Quality, Forms: run.Forms}
	if stored.FailureCounts, err = selectAll(q, func(c *harness.FailureCount) []any {
		return []any{kindColumn(&c.Kind), &c.Degree, &c.Cases}
	}, "SELECT kind, degree, cases FROM failure_counts WHERE run_id = ?", run.ID); err != nil {
		return nil, err
	}
	if stored.Timings, err = selectAll(q, func(t *harness.Timing) []any {
		return []any{&t.Degree, &t.MaxMultiplicity, &t.Cases, &t.TotalNanos, &t.MaxNanos, &t.Evaluations, &t.Skipped, &t.MaxEvaluations, &t.HardestID}
	}, `SELECT degree, max_multiplicity, cases, total_ns, max_ns, evaluations, skipped, coalesce(max_evaluations, 0), coalesce(hardest_id, 0)
		FROM timings WHERE run_id = ?`, run.ID); err != nil {
		return nil, err
	}
	if stored.FailureMultiplicities, err = selectAll(q, func(c *harness.FailureMultiplicity) []any {
		return []any{kindColumn(&c.Kind), &c.Degree, &c.MaxMultiplicity, &c.Cases}
	}, "SELECT kind, degree, max_multiplicity, cases FROM failure_multiplicities WHERE run_id = ?", run.ID); err != nil {
		return nil, err
	}
	// Each row is a ranking of one case, and adding the tally joins them.
	if stored.Rankings, err = selectAll(q, func(r *harness.Ranking) []any {
		r.Cases = make([]harness.MeasuredCase, 1)
		return []any{&r.Measure, &r.Drawn, &r.Cases[0].ID, &r.Cases[0].Value}
	}, "SELECT measure, drawn, case_id, value FROM rankings WHERE run_id = ?", run.ID); err != nil {
		return nil, err
	}
	if stored.Histogram, err = selectAll(q, func(b *harness.Bucket) []any {
		return []any{&b.Degree, &b.Nanos, &b.Cases}
	}, "SELECT degree, from_ns, cases FROM histograms WHERE run_id = ?", run.ID); err != nil {
		return nil, err
	}
	if stored.Accuracy, err = selectAll(q, func(a *harness.Accuracy) []any {
		return []any{&a.Degree, &a.Ulps, &a.Cases, &a.MaxUlps}
	}, "SELECT degree, from_ulps, cases, max_ulps FROM accuracy WHERE run_id = ?", run.ID); err != nil {
		return nil, err
	}
	if stored.Slowest, err = selectAll(q, func(c *harness.SlowCase) []any {
		return []any{&c.ID, &c.Nanos, &c.Evaluations}
	}, "SELECT case_id, nanos, evaluations FROM slowest WHERE run_id = ?", run.ID); err != nil {
		return nil, err
	}
	slices, err := selectAll(q, func(s *slice) []any {
		return []any{&s.index, digestColumn(&s.digest)}
	}, "SELECT slice, digest FROM slices WHERE run_id = ?", run.ID)
	if err != nil {
		return nil, err
	}
	for _, s := range slices {
		stored.Slices[s.index] = s.digest
	}
	if !addsUp(&stored, run) {
		return nil, damagedf("the tables of run %d do not add up to its totals", run.ID)
	}
	sorted := new(harness.Tally)
	sorted.Add(&stored)
	return sorted, nil
}

// addsUp reports whether a stored tally agrees with its run, and has rows in range.
func addsUp(t *harness.Tally, run Run) bool {
	ok := t.Digest() == run.Digest
	check := func(degree int, cases int64) int64 {
		ok = ok && run.Settings.MinDegree <= degree && degree <= run.Settings.MaxDegree && cases > 0
		return cases
	}
	var failures, timed, skipped, bucketed, measured int64
	for _, c := range t.FailureCounts {
		failures += check(c.Degree, c.Cases)
	}
	for _, c := range t.FailureMultiplicities {
		check(c.Degree, c.Cases)
	}
	for _, c := range t.Timings {
		timed += check(c.Degree, c.Cases)
		skipped += c.Skipped
		ok = ok && 1 <= c.MaxMultiplicity && c.MaxMultiplicity <= c.Degree
	}
	for _, b := range t.Histogram {
		bucketed += check(b.Degree, b.Cases)
		ok = ok && b.Nanos >= 0
	}
	for _, a := range t.Accuracy {
		measured += check(a.Degree, a.Cases)
		ok = ok && 0 <= a.Ulps && a.Ulps <= a.MaxUlps
	}
	return ok && failures >= run.Failed && timed == run.Done && bucketed == run.Done && skipped == run.Skipped && measured <= run.Done
}

// addTally adds a tally to a run's tables. Total is the sum that they then hold.
func addTally(tx *sql.Tx, run *Run, added, total *harness.Tally) error {
	runID := run.ID
	if err := execEach(tx, `INSERT INTO failure_counts (run_id, kind, degree, cases) VALUES (?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET cases = cases + excluded.cases`,
		added.FailureCounts, func(c harness.FailureCount) []any {
			return []any{runID, c.Kind.String(), c.Degree, c.Cases}
		}); err != nil {
		return err
	}
	if err := execEach(tx, `INSERT INTO timings (run_id, degree, max_multiplicity, cases, total_ns, max_ns, evaluations, skipped)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET cases = cases + excluded.cases, total_ns = total_ns + excluded.total_ns,
			max_ns = max(max_ns, excluded.max_ns), evaluations = evaluations + excluded.evaluations, skipped = skipped + excluded.skipped`,
		added.Timings, func(t harness.Timing) []any {
			return []any{runID, t.Degree, t.MaxMultiplicity, t.Cases, t.TotalNanos, t.MaxNanos, t.Evaluations, t.Skipped}
		}); err != nil {
		return err
	}
	if !run.OldCounts { // or else they would cover only a part of it
		if err := addLaterCounts(tx, runID, added, total); err != nil {
			return err
		}
	}
	if err := execEach(tx, `INSERT INTO histograms (run_id, degree, from_ns, to_ns, cases) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET cases = cases + excluded.cases`,
		added.Histogram, func(b harness.Bucket) []any {
			return []any{runID, b.Degree, b.Nanos, b.UpperNanos(), b.Cases}
		}); err != nil {
		return err
	}
	if err := execEach(tx, `INSERT INTO accuracy (run_id, degree, from_ulps, to_ulps, cases, max_ulps) VALUES (?, ?, ?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET cases = cases + excluded.cases, max_ulps = max(max_ulps, excluded.max_ulps)`,
		added.Accuracy, func(a harness.Accuracy) []any {
			return []any{runID, a.Degree, a.Ulps, a.UpperUlps(), a.Cases, a.MaxUlps}
		}); err != nil {
		return err
	}
	if _, err := tx.Exec("DELETE FROM slowest WHERE run_id = ?", runID); err != nil {
		return err
	}
	if err := execEach(tx, "INSERT INTO slowest (run_id, case_id, nanos, evaluations) VALUES (?, ?, ?, ?)",
		total.Slowest, func(c harness.SlowCase) []any {
			return []any{runID, c.ID, c.Nanos, c.Evaluations}
		}); err != nil {
		return err
	}
	var changed []slice
	for i, digest := range &total.Slices {
		if added.Slices[i] != 0 || added.Cases == total.Cases { // the first time, all of them
			changed = append(changed, slice{uint8(i), digest})
		}
	}
	return execEach(tx, "REPLACE INTO slices (run_id, slice, digest) VALUES (?, ?, ?)",
		changed, func(s slice) []any { return []any{runID, s.index, s.digest.String()} })
}

// addLaterCounts is the part of addTally that formats 1 and 2 lack.
func addLaterCounts(tx *sql.Tx, runID int64, added, total *harness.Tally) error {
	if err := execEach(tx, `INSERT INTO failure_multiplicities (run_id, kind, degree, max_multiplicity, cases) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET cases = cases + excluded.cases`,
		added.FailureMultiplicities, func(c harness.FailureMultiplicity) []any {
			return []any{runID, c.Kind.String(), c.Degree, c.MaxMultiplicity, c.Cases}
		}); err != nil {
		return err
	}
	if err := execEach(tx, `UPDATE timings SET max_evaluations = ?1, hardest_id = ?2 WHERE run_id = ?3 AND degree = ?4 AND max_multiplicity = ?5
		AND (max_evaluations IS NULL OR (?1, hardest_id) > (max_evaluations, ?2))`,
		added.Timings, func(t harness.Timing) []any {
			return []any{t.MaxEvaluations, t.HardestID, runID, t.Degree, t.MaxMultiplicity}
		}); err != nil {
		return err
	}
	for _, r := range added.Rankings {
		if _, err := tx.Exec("DELETE FROM rankings WHERE run_id = ? AND measure = ? AND drawn = ?", runID, r.Measure, r.Drawn); err != nil {
			return err
		}
		if err := execEach(tx, "INSERT INTO rankings (run_id, measure, drawn, case_id, value) VALUES (?, ?, ?, ?, ?)",
			total.Ranking(r.Measure, r.Drawn).Cases, func(c harness.MeasuredCase) []any {
				return []any{runID, r.Measure, r.Drawn, c.ID, c.Value}
			}); err != nil {
			return err
		}
	}
	return nil
}
