package store

import (
	"cmp"
	"database/sql"
	"slices"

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

func selectOfRun[Row any](q querier, run Run, rows *[]Row, columnsAndTable string, fields func(*Row) []any) (err error) {
	*rows, err = selectAll(q, fields, "SELECT "+columnsAndTable+" WHERE run_id = ?", run.ID)
	return err
}

func selectTally(q querier, run Run) (*harness.Tally, error) {
	stored := harness.Tally{Cases: run.Done, Failed: run.Failed, Skipped: run.Skipped, RoundingRepairs: run.RoundingRepairs, Quality: run.Quality, Forms: run.Forms}
	var digests []slice
	if err := cmp.Or(
		selectOfRun(q, run, &stored.FailureCounts, "kind, degree, cases FROM failure_counts",
			func(c *harness.FailureCount) []any { return []any{kindColumn(&c.Kind), &c.Degree, &c.Cases} }),
		selectOfRun(q, run, &stored.Timings, `degree, max_multiplicity, cases, total_ns, max_ns, evaluations, skipped,
			coalesce(max_evaluations, 0), coalesce(hardest_id, 0), brackets, bracket_evaluations, bisection_evaluations FROM timings`, func(t *harness.Timing) []any {
			return []any{&t.Degree, &t.MaxMultiplicity, &t.Cases, &t.TotalNanos, &t.MaxNanos, &t.Evaluations, &t.Skipped, &t.MaxEvaluations, &t.HardestID,
				&t.Brackets.Cases, &t.Brackets.Evaluations, &t.Brackets.Bisection}
		}),
		selectOfRun(q, run, &stored.FailureMultiplicities, "kind, degree, max_multiplicity, cases FROM failure_multiplicities",
			func(c *harness.FailureMultiplicity) []any {
				return []any{kindColumn(&c.Kind), &c.Degree, &c.MaxMultiplicity, &c.Cases}
			}),
		selectOfRun(q, run, &stored.Rankings, "measure, drawn, case_id, value FROM rankings", func(r *harness.Ranking) []any {
			r.Cases = make([]harness.MeasuredCase, 1) // adding the tally joins these
			return []any{&r.Measure, &r.Drawn, &r.Cases[0].ID, &r.Cases[0].Value}
		}),
		selectOfRun(q, run, &stored.Histogram, "degree, from_ns, cases FROM histograms",
			func(b *harness.Bucket) []any { return []any{&b.Degree, &b.Nanos, &b.Cases} }),
		selectOfRun(q, run, &stored.Accuracy, "degree, from_ulps, cases, max_ulps FROM accuracy",
			func(a *harness.Accuracy) []any { return []any{&a.Degree, &a.Ulps, &a.Cases, &a.MaxUlps} }),
		selectOfRun(q, run, &stored.Slowest, "case_id, nanos, evaluations FROM slowest",
			func(c *harness.SlowCase) []any { return []any{&c.ID, &c.Nanos, &c.Evaluations} }),
		selectOfRun(q, run, &digests, "slice, digest FROM slices", func(s *slice) []any { return []any{&s.index, digestColumn(&s.digest)} }),
	); err != nil {
		return nil, err
	}
	for _, s := range digests {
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

// tallyWriter does nothing after its first error, which may have ended the transaction.
type tallyWriter struct {
	tx    *sql.Tx
	runID int64
	err   error
}

// writeRows runs a statement for each row. Its first argument is the run's id.
func writeRows[Row any](w *tallyWriter, rows []Row, statement string, values func(Row) []any) {
	if w.err == nil {
		w.err = execEach(w.tx, statement, rows, func(row Row) []any { return append([]any{w.runID}, values(row)...) })
	}
}

func (w *tallyWriter) exec(statement string, args ...any) {
	writeRows(w, [][]any{args}, statement, slices.Clone)
}

const addCases = " ON CONFLICT DO UPDATE SET cases = cases + excluded.cases"

// addTally adds a tally to a run's tables. Total is the sum that they then hold.
func addTally(tx *sql.Tx, run *Run, added, total *harness.Tally) error {
	w := &tallyWriter{tx: tx, runID: run.ID}
	writeRows(w, added.FailureCounts, "INSERT INTO failure_counts (run_id, kind, degree, cases) VALUES (?, ?, ?, ?)"+addCases,
		func(c harness.FailureCount) []any { return []any{c.Kind.String(), c.Degree, c.Cases} })
	writeRows(w, added.Timings, `INSERT INTO timings (run_id, degree, max_multiplicity, cases, total_ns, max_ns, evaluations, skipped,
		brackets, bracket_evaluations, bisection_evaluations)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`+addCases+`, total_ns = total_ns + excluded.total_ns, max_ns = max(max_ns, excluded.max_ns),
		evaluations = evaluations + excluded.evaluations, skipped = skipped + excluded.skipped, brackets = brackets + excluded.brackets,
		bracket_evaluations = bracket_evaluations + excluded.bracket_evaluations,
		bisection_evaluations = bisection_evaluations + excluded.bisection_evaluations`, func(t harness.Timing) []any {
		return []any{t.Degree, t.MaxMultiplicity, t.Cases, t.TotalNanos, t.MaxNanos, t.Evaluations, t.Skipped, t.Brackets.Cases, t.Brackets.Evaluations, t.Brackets.Bisection}
	})
	if !run.OldCounts { // or else they would cover only a part of it
		w.addLaterCounts(added, total)
	}
	writeRows(w, added.Histogram, "INSERT INTO histograms (run_id, degree, from_ns, to_ns, cases) VALUES (?, ?, ?, ?, ?)"+addCases,
		func(b harness.Bucket) []any { return []any{b.Degree, b.Nanos, b.UpperNanos(), b.Cases} })
	writeRows(w, added.Accuracy, "INSERT INTO accuracy (run_id, degree, from_ulps, to_ulps, cases, max_ulps) VALUES (?, ?, ?, ?, ?, ?)"+
		addCases+", max_ulps = max(max_ulps, excluded.max_ulps)",
		func(a harness.Accuracy) []any { return []any{a.Degree, a.Ulps, a.UpperUlps(), a.Cases, a.MaxUlps} })
	w.exec("DELETE FROM slowest WHERE run_id = ?")
	writeRows(w, total.Slowest, "INSERT INTO slowest (run_id, case_id, nanos, evaluations) VALUES (?, ?, ?, ?)",
		func(c harness.SlowCase) []any { return []any{c.ID, c.Nanos, c.Evaluations} })
	var changed []slice
	for i, digest := range &total.Slices {
		if added.Slices[i] != 0 || added.Cases == total.Cases { // the first time, all of them
			changed = append(changed, slice{uint8(i), digest})
		}
	}
	writeRows(w, changed, "REPLACE INTO slices (run_id, slice, digest) VALUES (?, ?, ?)", func(s slice) []any { return []any{s.index, s.digest.String()} })
	return w.err
}

// addLaterCounts is the part of addTally that formats 1 and 2 lack.
func (w *tallyWriter) addLaterCounts(added, total *harness.Tally) {
	writeRows(w, added.FailureMultiplicities, "INSERT INTO failure_multiplicities (run_id, kind, degree, max_multiplicity, cases) VALUES (?, ?, ?, ?, ?)"+addCases,
		func(c harness.FailureMultiplicity) []any {
			return []any{c.Kind.String(), c.Degree, c.MaxMultiplicity, c.Cases}
		})
	writeRows(w, added.Timings, `UPDATE timings SET max_evaluations = ?2, hardest_id = ?3 WHERE run_id = ?1 AND degree = ?4 AND max_multiplicity = ?5
		AND (max_evaluations IS NULL OR (?2, hardest_id) > (max_evaluations, ?3))`,
		func(t harness.Timing) []any { return []any{t.MaxEvaluations, t.HardestID, t.Degree, t.MaxMultiplicity} })
	for _, r := range added.Rankings {
		w.exec("DELETE FROM rankings WHERE run_id = ? AND measure = ? AND drawn = ?", r.Measure, r.Drawn)
		writeRows(w, total.Ranking(r.Measure, r.Drawn).Cases, "INSERT INTO rankings (run_id, measure, drawn, case_id, value) VALUES (?, ?, ?, ?, ?)",
			func(c harness.MeasuredCase) []any { return []any{r.Measure, r.Drawn, c.ID, c.Value} })
	}
}
