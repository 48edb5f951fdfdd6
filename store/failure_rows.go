package store

import (
	"database/sql"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/rootjson"
)

// failureColumns are those of the table failures, but for run_id.
const failureColumns = `case_id, kind, degree, exponents, polynomial, lo, hi, root, root_lo, root_hi, multiplicity,
	form, enclosures, points, enclosure_count, witness, detail, nanos`

// failureRow has a value for each of the failureColumns.
type failureRow [18]any

func newFailureRow(f *harness.Failure) failureRow {
	c := &f.Case
	var exponents, root, rootLo, rootHi, multiplicity, witness any // NULL unless they are set
	if c.Family.TakesM() {
		exponents = formatExponents(c)
	}
	if r, ok := rootAtFault(f); ok {
		root, rootLo, rootHi, multiplicity = r.Float(), r.Lo, r.Hi, int64(r.Multiplicity)
	}
	if text := rootjson.Witness(rootjson.Database, f.Witness); text != nil {
		witness = string(text)
	}
	points := rootjson.AppendPoints(make([]byte, 0, 128), rootjson.Database, f.Points, f.Form.Traits().Complex)
	return failureRow{
		c.ID, f.Kind.String(), int64(c.Degree()), exponents, abridge(c.String()), c.Lo, c.Hi, root, rootLo, rootHi, multiplicity,
		f.Form.String(), abridgeEnclosures(f), string(points), int64(f.TotalEnclosures), witness, abridge(f.Detail), f.Nanos,
	}
}

// rootAtFault also serves a caller that has set only the Root.
func rootAtFault(f *harness.Failure) (r family.RealRoot, ok bool) {
	if !f.HasRoot {
		return f.RealRoot, f.RealRoot.Multiplicity > 0
	}
	r.Lo, r.Hi = float64(f.Root), float64(f.Root)
	if i := slices.IndexFunc(f.Case.Roots, func(r family.Root) bool { return r.At == f.Root }); i >= 0 {
		r.Multiplicity = f.Case.Roots[i].Multiplicity
	}
	return r, true
}

// addFailures stores those failures that are among the lowest of their kind.
func addFailures(tx *sql.Tx, run *Run, failures []*harness.Failure) error {
	var byKind [harness.NumKinds][]*harness.Failure
	for _, f := range failures {
		byKind[f.Kind] = append(byKind[f.Kind], f)
	}
	for kind := range harness.NumKinds {
		if len(byKind[kind]) > 0 {
			if err := addFailuresOfKind(tx, run, kind, byKind[kind]); err != nil {
				return err
			}
		}
	}
	return nil
}

// lastKeptID returns the id above which a failure of the kind gets no row.
func lastKeptID(tx *sql.Tx, run *Run, kind harness.Kind) (id int64, err error) {
	if run.Keep == KeepAll {
		return math.MaxInt64, nil
	}
	err = tx.QueryRow(`SELECT coalesce((SELECT case_id FROM failures WHERE run_id = ? AND kind = ?
		ORDER BY case_id LIMIT 1 OFFSET ? - 1), ?)`, run.ID, kind.String(), run.Keep, int64(math.MaxInt64)).Scan(&id)
	return id, err
}

func addFailuresOfKind(tx *sql.Tx, run *Run, kind harness.Kind, failures []*harness.Failure) error {
	limit, err := lastKeptID(tx, run, kind)
	if err != nil {
		return err
	}
	failures = slices.DeleteFunc(failures, func(f *harness.Failure) bool { return f.Case.ID > limit })
	return insertFailures(tx, run, kind, failures, newFailureRow)
}

// insertFailures adds rows of one kind, and drops those that they displace.
func insertFailures[T any](tx *sql.Tx, run *Run, kind harness.Kind, failures []T, rowOf func(T) failureRow) error {
	statement := "INSERT INTO failures (run_id, " + failureColumns + ") VALUES (?" + strings.Repeat(", ?", len(failureRow{})) + ")"
	values := []any{run.ID}
	if err := execEach(tx, statement, failures, func(f T) []any {
		row := rowOf(f)
		values = append(values[:1], row[:]...)
		return values
	}); err != nil {
		return err
	}
	return trimFailures(tx, run, kind)
}

// trimFailures drops the rows of one kind that are beyond the run's Keep.
func trimFailures(tx *sql.Tx, run *Run, kind harness.Kind) error {
	limit, err := lastKeptID(tx, run, kind)
	if err != nil {
		return err
	}
	_, err = tx.Exec("DELETE FROM failures WHERE run_id = ? AND kind = ? AND case_id > ?", run.ID, kind.String(), limit)
	return err
}

// maxDenseM is the largest m for which a row lists all 2m+1 exponents.
const maxDenseM = 50

// formatExponents returns a JSON array of all the exponents or, where that would
// be long, an object that gives those of the roots alone.
func formatExponents(c *family.Case) string {
	var parts []string
	if c.M > maxDenseM {
		for _, r := range c.Roots {
			parts = append(parts, fmt.Sprintf(`"%d":%d`, r.At, r.Multiplicity))
		}
		return "{" + strings.Join(parts, ",") + "}"
	}
	for _, e := range c.Exponents() {
		parts = append(parts, strconv.Itoa(e))
	}
	return "[" + strings.Join(parts, ",") + "]"
}

// maxFieldBytes bounds a row's polynomial, its enclosures and its detail. So a run's
// rows stay within a few tens of MB for each kind, whatever the degree and the solver.
const maxFieldBytes = 800

// abridge cuts the middle out of a long text. In a detail, what happened comes
// first and a program's last words come last.
func abridge(text string) string {
	if len(text) <= maxFieldBytes {
		return text
	}
	const gap, head = " … ", maxFieldBytes / 4
	const tail = maxFieldBytes - head - len(gap)
	return strings.ToValidUTF8(text[:head]+gap+text[len(text)-tail:], "")
}
