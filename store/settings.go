package store

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
)

// Settings are all that decides a run's answers and verdicts, given the build.
// They can be compared with ==.
type Settings struct {
	M, MinDegree, MaxDegree int
	Sample                  int64 // 0 for all cases
	Seed                    uint64
	Shard                   family.Shard // 0/1 for the whole
	CaseList                string       // see [HashIDs]; empty unless the cases were given as a list

	// Solver is the name of a built-in evaluator, or a command line if External.
	// A command read from a database is text to show, and must never be run.
	Solver   string
	External bool
	Tol      harness.Tolerances
	GrowTolW bool
	Timeout  time.Duration
	Allow    harness.KindSet

	Family   family.Name // M is 0 outside the paper's
	CaseFile string      // see [HashCases]; empty unless Family is family.File
	Ulps     float64     // the backward error that a point may have; 0 for the default of the Precision
	// Library says that Solver, which is then External, is the path of a shared
	// library. One that is read from a database must never be loaded.
	Library bool

	Precision family.Precision
	Require   judge.Requirements
	WithinTol bool
}

// Rules returns those that the run's answers are judged by, with their defaults.
func (s Settings) Rules() judge.Rules {
	return judge.Rules{Tol: s.Tol, Ulps: s.Ulps, Allow: s.Allow, Precision: s.Precision, Require: s.Require, WithinTol: s.WithinTol}.WithDefaults()
}

// Source returns where the run's cases are from.
func (s Settings) Source() family.Source { return s.Selection(nil).Source() }

// canonical returns the one way in which equal settings are stored and read.
func (s Settings) canonical() Settings {
	s.Shard.Count = max(s.Shard.Count, 1)
	if s.Ulps == judge.DefaultUlpsFor(s.Precision) {
		s.Ulps = 0
	}
	return s
}

func (s Settings) validate() error {
	return errors.Join(s.Selection(nil).Validate(), s.Rules().Validate())
}

// HashIDs returns the CaseList of a rising list of ids.
func HashIDs(ids []int64) string {
	hash := sha256.New()
	var word [8]byte
	for _, id := range ids {
		binary.LittleEndian.PutUint64(word[:], uint64(id))
		hash.Write(word[:])
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:12])
}

// Selection returns the cases of a run with these settings. If it has a
// CaseList, ids is that list. The cases of a file are left for the caller to add:
// [DB.Selection] gives a stored run's in full.
func (s Settings) Selection(ids []int64) family.Selection {
	if s.CaseList != "" && ids == nil {
		ids = []int64{} // nil would mean all
	}
	return family.Selection{
		Family: s.Family, M: s.M, MinDegree: s.MinDegree, MaxDegree: s.MaxDegree,
		IDs: ids, Sample: s.Sample, Seed: s.Seed, Shard: s.Shard, Precision: s.Precision,
	}
}

// Differences describes each setting that is not as in other, in the form
// "tol-x 0.1, not 1e-06", with the value in s first. Of two precisions it names
// just that, since the defaults of other settings differ with it.
func (s Settings) Differences(other Settings) []string {
	if s.Precision != other.Precision {
		return []string{fmt.Sprintf("precision %v, not %v", s.Precision, other.Precision)}
	}
	var differences []string
	theirs := other.describe()
	for i, ours := range s.describe() {
		// Two families differ in m as a matter of course.
		if ours != theirs[i] && (ours.name != "m" || s.Family == other.Family) {
			differences = append(differences, fmt.Sprintf("%s %s, not %s", ours.name, ours.value, theirs[i].value))
		}
	}
	return differences
}

type setting struct{ name, value string }

func (s Settings) describe() []setting {
	solver, sample := s.Solver, "none"
	if s.External {
		solver = strconv.Quote(solver)
	}
	if s.Library {
		solver = "library " + solver
	}
	if s.Sample > 0 {
		sample = fmt.Sprint(s.Sample)
	}
	return []setting{
		{"family", s.Family.String()},
		{"file of cases", cmp.Or(s.CaseFile, "none")},
		{"m", fmt.Sprint(s.M)},
		{"degrees", fmt.Sprintf("%d..%d", s.MinDegree, s.MaxDegree)},
		{"sample", sample},
		{"seed", fmt.Sprint(s.Seed)},
		{"shard", fmt.Sprintf("%d/%d", s.Shard.Index, s.Shard.Count)},
		{"list of cases", cmp.Or(s.CaseList, "none")},
		{"solver", solver},
		{"tol-x", fmt.Sprint(s.Tol.X)},
		{"tol-w", fmt.Sprint(s.Tol.W)},
		{"tol-c", fmt.Sprint(s.Tol.C)},
		{"grow-tol-w", fmt.Sprint(s.GrowTolW)},
		{"ulps", fmt.Sprint(s.Rules().Ulps)},
		{"require", cmp.Or(s.Require.String(), "none")},
		{"within-tol", fmt.Sprint(s.WithinTol)},
		{"timeout", s.Timeout.String()},
		{"allow", cmp.Or(s.Allow.String(), "none")},
	}
}
