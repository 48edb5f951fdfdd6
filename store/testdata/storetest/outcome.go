package storetest

import (
	"crypto/sha256"
	"database/sql"
	"fmt"
	"net/url"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/store"
)

// Outcome describes all of a run's results that do not depend on the clock or on
// how the work was divided. Equal runs have equal outcomes. Id 0 is the latest run.
func Outcome(t Failer, path string, id int64) string {
	t.Helper()
	db, run, err := store.OpenRun(path, id)
	Must(t, err)
	defer db.Close()
	tally, err := db.Tally(run)
	Must(t, err)
	var text strings.Builder
	q := run.Quality
	fmt.Fprintf(&text, "%s, %d of %d, %d failed, digest %s, {Roots:%d Enclosures:%d Spurious:%d Merged:%d WideSimple:%d Width:%+v}\n",
		run.Status(), run.Done, run.Total, run.Failed, run.Digest, q.Roots, q.Enclosures, q.Spurious, q.Merged, q.WideSimple, q.Width)

	counts := sha256.New()
	_, _ = fmt.Fprint(counts, tally.FailureCounts, tally.Slices)
	for _, timing := range tally.Timings {
		_, _ = fmt.Fprintln(counts, timing.Degree, timing.MaxMultiplicity, timing.Cases, timing.Evaluations)
	}
	fmt.Fprintf(&text, "counts %.8x\n", counts.Sum(nil))

	ids := sha256.New()
	for c, err := range db.FailedCases(run) {
		Must(t, err)
		_, _ = fmt.Fprintln(ids, c.ID, uint16(c.Kinds))
	}
	rows := Query(t, path, `SELECT case_id, kind, degree, exponents, polynomial, lo, hi, root, enclosures, enclosure_count, detail
		FROM failures WHERE run_id = ? ORDER BY kind, case_id`, run.ID)
	fmt.Fprintf(&text, "ids %.8x, %d rows %.8x\n", ids.Sum(nil), strings.Count(rows, "\n"), sha256.Sum256([]byte(rows)))
	if run.Settings.Family != family.Wilkinson || run.Baseline != "" || run.Skipped+q.Points > 0 {
		text.WriteString(furtherOutcome(t, db, run, tally))
	}
	if !run.OldCounts {
		hardest := Query(t, path, "SELECT max_evaluations, hardest_id FROM timings WHERE run_id = ? ORDER BY degree, max_multiplicity", run.ID)
		fmt.Fprintf(&text, "%d and %d unproved, shortfall %d, later %.8x\n", q.Unproved, q.UnprovedSimple, q.Shortfall,
			sha256.Sum256(fmt.Append(nil, tally.FailureMultiplicities, tally.Rankings, hardest)))
	}
	return text.String()
}

// furtherOutcome describes what a database of format 1 cannot have.
func furtherOutcome(t Failer, db *store.DB, run store.Run, tally *harness.Tally) string {
	t.Helper()
	hash := sha256.New()
	_, _ = fmt.Fprint(hash, tally.Accuracy)
	for _, timing := range tally.Timings {
		_, _ = fmt.Fprintln(hash, timing.Skipped)
	}
	for id, err := range db.SkippedCases(run) {
		Must(t, err)
		_, _ = fmt.Fprintln(hash, id)
	}
	for f, err := range db.Failures(run, store.AllKinds) {
		Must(t, err)
		_, _ = fmt.Fprintln(hash, f.Case.Coef, f.Known, f.Form, f.Points, f.RealRoot, f.Witness)
	}
	return fmt.Sprintf("%v, %d skipped, %d known, %d points, %d dropped, further %.8x\n",
		run.Settings.Family, run.Skipped, run.Known, run.Quality.Points, run.Quality.Dropped, hash.Sum(nil))
}

// Connect opens the database as another program would.
func Connect(t Failer, path string) *sql.DB {
	t.Helper()
	address := url.URL{Scheme: "file", Opaque: url.PathEscape(path)}
	pool, err := sql.Open("sqlite3", address.String())
	Must(t, err)
	pool.SetMaxOpenConns(1)
	return pool
}

// Exec runs statements on the database.
func Exec(t Failer, path, statements string, args ...any) {
	t.Helper()
	pool := Connect(t, path)
	_, err := pool.Exec(statements, args...)
	Must(t, err)
	Must(t, pool.Close())
}

// Query returns the result of a query as sqlite3 would print it.
func Query(t Failer, path, query string, args ...any) string {
	t.Helper()
	pool := Connect(t, path)
	defer func() { _ = pool.Close() }()
	rows, err := pool.Query(query, args...)
	Must(t, err)
	names, err := rows.Columns()
	Must(t, err)
	cells, places := make([]sql.NullString, len(names)), make([]any, len(names))
	for i := range cells {
		places[i] = &cells[i]
	}
	var text strings.Builder
	for rows.Next() {
		Must(t, rows.Scan(places...))
		for i, cell := range cells {
			if i > 0 {
				text.WriteByte('|')
			}
			text.WriteString(cell.String)
		}
		text.WriteByte('\n')
	}
	Must(t, rows.Err())
	return text.String()
}
