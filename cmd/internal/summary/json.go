// Package summary presents a run to people and to programs.
package summary

import (
	"math"
	"time"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/store"
)

// JSON is a run as --json prints it.
type JSON struct {
	Run    int64  `json:"run"`
	Status string `json:"status"`
	Label  string `json:"label"`

	FamilyList string `json:"family_list,omitempty"`
	TolList    string `json:"tol_list,omitempty"`
	FirstRun   int64  `json:"first_run"`

	Family         string  `json:"family"`
	CaseFile       string  `json:"case_file,omitempty"`
	FileName       string  `json:"file_name,omitempty"`
	M              int     `json:"m"`
	MinDegree      int     `json:"d_min"`
	MaxDegree      int     `json:"d_max"`
	Sample         int64   `json:"sample"`
	Seed           uint64  `json:"seed"`
	ShardIndex     int64   `json:"shard_index"`
	ShardCount     int64   `json:"shard_count"`
	Solver         string  `json:"solver"`
	External       bool    `json:"external"`
	Library        bool    `json:"library"`
	TolX           float64 `json:"tol_x"`
	TolW           float64 `json:"tol_w"`
	TolC           float64 `json:"tol_c"`
	GrowTolW       bool    `json:"grow_tol_w"`
	Ulps           float64 `json:"ulps"`
	TimeoutSeconds float64 `json:"timeout_seconds"`
	Allow          string  `json:"allow"`
	RerunOf        string  `json:"rerun_of,omitempty"`
	MergedShards   int64   `json:"merged_shards,omitempty"`
	MissingShards  string  `json:"missing_shards,omitempty"`

	Cases       int64            `json:"cases"`
	CasesTotal  int64            `json:"cases_total"`
	Failed      int64            `json:"failed"`
	Skipped     int64            `json:"skipped"`
	*Comparison                  // nil without a baseline
	Passed      bool             `json:"passed"`
	Kinds       map[string]int64 `json:"kinds"`
	// Abridged says that some failures are kept as ids alone.
	Abridged        bool        `json:"failures_abridged"`
	Digest          string      `json:"digest"`
	Quality         Quality     `json:"quality"`
	Accuracy        *Accuracy   `json:"accuracy"` // nil if there was no point
	Evaluations     int64       `json:"evaluations"`
	RoundingRepairs int64       `json:"rounding_repairs"`
	SolveNanos      Percentiles `json:"solve_ns"`
	CPUSeconds      float64     `json:"cpu_seconds"`
	WallSeconds     float64     `json:"wall_seconds"`

	Build     string    `json:"build"`
	Commit    string    `json:"commit"`
	GoVersion string    `json:"go_version"`
	Platform  string    `json:"platform"`
	CPU       string    `json:"cpu"`
	Backend   string    `json:"backend"`
	Workers   int       `json:"workers"`
	Started   time.Time `json:"started_at"`
	Ended     time.Time `json:"ended_at,omitzero"`

	ListPassed    *bool            `json:"list_passed,omitempty"`
	Keep          int64            `json:"keep"`
	Degrees       []DegreeProgress `json:"degrees,omitempty"`
	Resumed       int64            `json:"resumed_cases"`
	Repeated      bool             `json:"repeated"`
	SolverVersion string           `json:"solver_version"`
	Forms         string           `json:"forms"`
	SolverHash    string           `json:"solver_hash"`
	MaxSkipped    *float64         `json:"max_skipped"` // nil for no limit
	Precision     string           `json:"precision"`
	Require       string           `json:"require"`
	WithinTol     bool             `json:"within_tol"`
	Brackets      *Brackets        `json:"brackets,omitempty"`

	Slices []string `json:"slices,omitempty"`
}

// Comparison divides a run's failed cases by its baseline.
type Comparison struct {
	Baseline string `json:"baseline"`
	Known    int64  `json:"known"`
	New      int64  `json:"new"`
}

// Quality is how sharp a run's answers were.
type Quality struct {
	Roots      int64   `json:"roots"`
	Enclosures int64   `json:"enclosures"`
	Spurious   int64   `json:"spurious"`
	Merged     int64   `json:"merged"`
	WideSimple int64   `json:"wide_simple"`
	MeanWidth  float64 `json:"mean_width"`
	Points     int64   `json:"points"`
	Dropped    int64   `json:"dropped"`
	// These are nil for a run of an older format.
	Unproved        *int64 `json:"unproved"`
	UnprovedSimple  *int64 `json:"unproved_simple"`
	Shortfall       *int64 `json:"shortfall"`
	DroppedEnds     *int64 `json:"dropped_ends"`
	DroppedMultiple *int64 `json:"dropped_multiple"`
	NotNarrow       *int64 `json:"not_narrow"`
}

func qualityOf(run store.Run) Quality {
	q := run.Quality
	shown := Quality{
		Roots: q.Roots, Enclosures: q.Enclosures, Spurious: q.Spurious, Merged: q.Merged, WideSimple: q.WideSimple,
		MeanWidth: run.MeanWidth(), Points: q.Points, Dropped: q.Dropped,
	}
	if !run.OldCounts {
		shown.Unproved, shown.UnprovedSimple, shown.Shortfall = &q.Unproved, &q.UnprovedSimple, &q.Shortfall
		shown.DroppedEnds, shown.DroppedMultiple, shown.NotNarrow = &q.DroppedEnds, &q.DroppedMultiple, &q.NotNarrow
	}
	return shown
}

// JSON returns the summary of a run, without slices.
func (o Outcome) JSON() JSON {
	run, tally := o.Run, o.Tally
	s, origin := run.Settings, run.Origin
	millis := func(seconds float64) float64 { return math.Round(seconds*1e3) / 1e3 }
	j := JSON{
		Run: run.ID, Status: run.Status(), Label: run.Label,
		Family: s.Family.String(), CaseFile: s.CaseFile, FileName: run.FileName,
		M: s.M, MinDegree: s.MinDegree, MaxDegree: s.MaxDegree, Sample: s.Sample, Seed: s.Seed,
		ShardIndex: s.Shard.Index, ShardCount: s.Shard.Count, Solver: s.Solver, External: s.External, Library: s.Library,
		TolX: s.Tol.X, TolW: s.Tol.W, TolC: s.Tol.C, GrowTolW: s.GrowTolW, Ulps: s.Rules().Ulps,
		TimeoutSeconds: s.Timeout.Seconds(), Allow: s.Allow.String(),
		Precision: s.Precision.String(), Require: s.Require.String(), WithinTol: s.WithinTol,
		FamilyList: run.FamilyList, TolList: run.TolList, FirstRun: run.FirstRun,
		RerunOf: run.RerunOf, MergedShards: run.MergedShards, MissingShards: run.MissingShards,

		Cases: run.Done, CasesTotal: run.Total, Failed: run.Failed, Skipped: run.Skipped, Passed: Passed(run), Kinds: map[string]int64{},
		Abridged: isAbridged(run, tally), Keep: run.Keep % store.KeepAll, MaxSkipped: run.MaxSkipped,
		Forms: run.Forms.String(), Degrees: o.progress(), Resumed: run.Resumed, Repeated: o.Repeated, Digest: run.Digest.String(),
		Quality:     qualityOf(run),
		Brackets:    BracketsOf(tally),
		Accuracy:    AccuracyOf(tally.Accuracy),
		Evaluations: TotalCost(tally.Timings).Evaluations, RoundingRepairs: run.RoundingRepairs, SolveNanos: PercentilesOf(tally),
		CPUSeconds: millis(run.CPUSeconds), WallSeconds: millis(run.WallSeconds),

		Build: origin.Build, Commit: origin.Commit, SolverVersion: origin.SolverVersion, SolverHash: origin.SolverHash,
		GoVersion: origin.GoVersion, Platform: origin.Platform, CPU: origin.CPU, Backend: origin.Backend, Workers: origin.Workers,
		Started: run.Started.UTC().Truncate(time.Second),
	}
	if o.List != nil {
		j.ListPassed = new(ListPassed(o.List))
	}
	if run.Baseline != "" {
		j.Comparison = &Comparison{run.Baseline, run.Known, NewlyFailed(run)}
	}
	if run.Complete {
		j.Ended = run.Updated.UTC().Truncate(time.Second)
	}
	for kind := range harness.NumKinds {
		j.Kinds[kind.String()] = tally.Count(kind)
	}
	return j
}

// Slices returns the digests of the shards i/n, for an n that divides 256.
func Slices(tally *harness.Tally, n int) []string {
	sums := make([]harness.Digest, n)
	for i, digest := range &tally.Slices {
		sums[i%n] += digest
	}
	texts := make([]string, n)
	for i, sum := range sums {
		texts[i] = sum.String()
	}
	return texts
}

func isAbridged(run store.Run, tally *harness.Tally) bool {
	for kind := range harness.NumKinds {
		if tally.Count(kind) > run.Keep {
			return true
		}
	}
	return false
}
