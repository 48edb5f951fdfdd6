package store

import (
	"database/sql"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/rootsweep/rootsweep/harness"
)

// Origin is the program and the machine that made a run.
type Origin struct {
	Build     string // a commit, or the executable's hash; only the same build resumes a run
	Commit    string // empty if unknown
	GoVersion string
	Platform  string // such as linux/amd64
	CPU       string
	Backend   string // empty for a solver in another program
	Workers   int

	// These tell one version of an external solver from another. Like Build, they
	// decide which run is resumed, and not which runs are compared.
	SolverVersion string // as the user names it
	SolverHash    string // of its files
}

// Run is a row of the runs table. [DB.Tally] has the rest of its results.
// All its text is untrusted.
type Run struct {
	ID       int64
	Label    string
	Complete bool
	Settings Settings
	Origin   Origin // of the latest sitting

	Total, Done     int64 // cases
	Failed          int64 // cases with a kind that is not allowed
	Skipped         int64 // cases that the solver said are not its job; they are among those Done
	Digest          harness.Digest
	Quality         harness.Quality
	RoundingRepairs int64

	// Updated is the time of the last results, so the end of a Complete run.
	Started, Updated        time.Time
	CPUSeconds, WallSeconds float64 // over all sittings

	TolList    string // the list of tolerances that the run is one of, if any
	FamilyList string // the list of families, likewise
	FirstRun   int64  // the first run of those lists, or else ID
	FileName   string // where the cases were read from, if they are a file's
	RerunOf    string // the run whose failures are this one's cases, if any

	MergedShards  int64  // N for a merge of the shards i/N, or else 0
	MissingShards string // those absent from the merge, such as "2,5-7"

	Baseline string // the name of the [Baseline], if there is one
	Known    int64  // those of the Failed that fail only as they did in it

	// Forms are those of the answers. For a run with OldCounts, they are the ones that its counts prove.
	Forms   harness.FormSet
	Keep    int64 // how many failures of each kind are kept in detail, or [KeepAll]
	Resumed int64 // the cases that were Done when it was last resumed
	// OldCounts marks a run that was made in format 1 or 2. It has no Unproved, UnprovedSimple, Shortfall,
	// DroppedEnds, DroppedMultiple and NotNarrow, and its tally no FailureMultiplicities, Rankings or hardest cases.
	OldCounts bool
	// MaxSkipped is the percentage of its cases that the solver may skip in a run that passes, or nil for no limit.
	MaxSkipped *float64

	next int64 // the run that a sweep began after it in its list, which may have been deleted since
}

// KeepAll is the Keep of a run that has the details of every failure.
const KeepAll = math.MaxInt64

// Status returns "complete" or "incomplete".
func (r Run) Status() string { return statusName(r.Complete) }

// MeanWidth returns the total width of the enclosures per case done.
func (r Run) MeanWidth() float64 { return r.Quality.Width.Float() / float64(max(r.Done, 1)) }

// setTotals copies the totals of a tally into the run.
func (r *Run) setTotals(t *harness.Tally) {
	r.Done, r.Failed, r.Skipped, r.RoundingRepairs = t.Cases, t.Failed, t.Skipped, t.RoundingRepairs
	r.Quality, r.Forms, r.Digest = t.Quality, t.Forms, t.Digest()
	r.Complete = r.Done == r.Total && r.MissingShards == ""
}

type column struct {
	name  string
	field any // both scanned into and written from
}

// columns is the one place that ties the fields of a run to the table.
func (r *Run) columns() []column {
	s, o, q := &r.Settings, &r.Origin, &r.Quality
	return []column{
		{"label", &r.Label}, {"status", statusColumn(&r.Complete)},
		{"family", familyColumn(&s.Family)}, {"precision", precisionColumn(&s.Precision)}, {"case_file", &s.CaseFile}, {"file_name", &r.FileName},
		{"m", &s.M}, {"d_min", &s.MinDegree}, {"d_max", &s.MaxDegree},
		{"sample", &s.Sample}, {"seed", bitsColumn{&s.Seed}},
		{"shard_index", &s.Shard.Index}, {"shard_count", &s.Shard.Count}, {"case_list", &s.CaseList},
		{"solver", &s.Solver}, {"external", &s.External}, {"library", &s.Library},
		{"tol_x", &s.Tol.X}, {"tol_w", &s.Tol.W}, {"tol_c", &s.Tol.C}, {"grow_tol_w", &s.GrowTolW},
		{"ulps", ulpsColumn{s}}, {"require", requireColumn(&s.Require)}, {"within_tol", &s.WithinTol},
		{"timeout_ns", &s.Timeout}, {"allow", kindSetColumn(&s.Allow)}, {"keep", keepColumn{&r.Keep}},
		{"cases_total", &r.Total}, {"cases_done", &r.Done}, {"failed", &r.Failed}, {"digest", digestColumn(&r.Digest)},
		{"skipped", &r.Skipped}, {"max_skipped", &r.MaxSkipped}, {"baseline", &r.Baseline}, {"known", &r.Known},
		{"forms", formSetColumn(&r.Forms)},
		{"roots", &q.Roots}, {"enclosures", &q.Enclosures}, {"points", &q.Points}, {"dropped", &q.Dropped},
		{"spurious", &q.Spurious}, {"merged", &q.Merged}, {"wide_simple", &q.WideSimple},
		{"unproved", laterColumn{&q.Unproved, &r.OldCounts}}, {"unproved_simple", laterColumn{&q.UnprovedSimple, &r.OldCounts}},
		{"shortfall", laterColumn{&q.Shortfall, &r.OldCounts}}, {"not_narrow", laterColumn{&q.NotNarrow, &r.OldCounts}},
		{"dropped_ends", laterColumn{&q.DroppedEnds, &r.OldCounts}}, {"dropped_multiple", laterColumn{&q.DroppedMultiple, &r.OldCounts}},
		{"width_whole", &q.Width.Whole}, {"width_fraction", &q.Width.Fraction}, {"rounding_repairs", &r.RoundingRepairs},
		{"build", &o.Build}, {"git_commit", &o.Commit}, {"go_version", &o.GoVersion}, {"platform", &o.Platform},
		{"solver_version", &o.SolverVersion}, {"solver_hash", &o.SolverHash},
		{"cpu", &o.CPU}, {"backend", &o.Backend}, {"workers", &o.Workers},
		{"started_at", timeColumn(&r.Started)}, {"updated_at", timeColumn(&r.Updated)}, {"resumed_cases", &r.Resumed},
		{"cpu_seconds", &r.CPUSeconds}, {"wall_seconds", &r.WallSeconds},
		{"tol_list", &r.TolList}, {"family_list", &r.FamilyList}, {"first_run", &r.FirstRun}, {"next_run", &r.next}, {"rerun_of", &r.RerunOf},
		{"merged_shards", &r.MergedShards}, {"missing_shards", &r.MissingShards},
	}
}

// columnsToWrite adds the columns that are only there for people's queries.
func (r *Run) columnsToWrite() []column {
	ended := column{"ended_at", nil}
	if r.Complete {
		ended.field = timeColumn(&r.Updated)
	}
	return append(r.columns(), column{"mean_width", r.MeanWidth()}, ended)
}

// split returns the columns' names and as many placeholders, both ready for SQL, and their fields.
func split(columns []column) (names, placeholders string, fields []any) {
	list := make([]string, len(columns))
	for i, c := range columns {
		list[i], fields = c.name, append(fields, c.field)
	}
	return strings.Join(list, ", "), "?" + strings.Repeat(", ?", len(columns)-1), fields
}

// selectRuns returns the runs that the end of a SELECT statement picks.
func selectRuns(q querier, clauses string, args ...any) ([]Run, error) {
	names, _, _ := split(new(Run).columns())
	runs, err := selectAll(q, func(r *Run) []any {
		_, _, fields := split(r.columns())
		return append(fields, &r.ID)
	}, "SELECT "+names+", id FROM runs "+clauses, args...)
	for _, r := range runs {
		if err := r.Settings.validate(); err != nil {
			return nil, damagedf("run %d: %v", r.ID, err)
		}
		if limit := r.MaxSkipped; limit != nil && !(0 <= *limit && *limit <= 100) {
			return nil, damagedf("the max_skipped of run %d is no percentage", r.ID)
		}
		if min(r.Known, r.Skipped) < 0 || r.Known > r.Failed || r.Failed > r.Done-r.Skipped || r.Done > r.Total || r.Complete && r.Done < r.Total {
			return nil, damagedf("the counts of run %d contradict each other", r.ID)
		}
	}
	return runs, err
}

// insertRun adds a run and gives it its id.
func insertRun(tx *sql.Tx, r *Run) error {
	names, placeholders, fields := split(r.columnsToWrite())
	err := tx.QueryRow(fmt.Sprintf("INSERT INTO runs (%s) VALUES (%s) RETURNING id", names, placeholders), fields...).Scan(&r.ID)
	if err != nil || r.FirstRun != 0 {
		return err
	}
	r.FirstRun = r.ID
	return updateRun(tx, r, r.Done)
}

// updateRun rewrites a run's row, which must still show the given number of cases
// done. So no chunk is counted twice even where file locks fail to keep sweeps apart.
//
// The label is read, not written, since people may edit it at any time.
func updateRun(tx *sql.Tx, r *Run, done int64) error {
	names, placeholders, fields := split(slices.DeleteFunc(r.columnsToWrite(), func(c column) bool { return c.name == "label" || c.name == "next_run" }))
	err := tx.QueryRow(fmt.Sprintf("UPDATE runs SET (%s) = (%s) WHERE id = ? AND cases_done = ? RETURNING label", names, placeholders),
		append(fields, r.ID, done)...).Scan(&r.Label)
	if errors.Is(err, sql.ErrNoRows) {
		return fmt.Errorf("another program has changed or deleted run %d", r.ID)
	}
	return err
}

// setLabel does nothing with an empty label.
func setLabel(tx *sql.Tx, r *Run, label string) error {
	if label == "" {
		return nil
	}
	r.Label = label
	_, err := tx.Exec("UPDATE runs SET label = ? WHERE id = ?", label, r.ID)
	return err
}
