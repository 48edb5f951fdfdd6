package bugs

import (
	"cmp"
	"maps"
	"slices"
	"sort"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/internal/triage"
)

// Run is where failures come from.
type Run struct {
	// Replay has the rules, the solver and its timeout. Without a Solver nothing is solved again.
	triage.Replay
	Cases family.Selection
	// UsualTime is what nearly all cases take at most, and LongestTime what any did that did not hang.
	UsualTime, LongestTime time.Duration
	// Stored returns the descriptions that were kept of a case's failures.
	Stored func(id int64, kinds harness.KindSet) ([]harness.Failure, error)
}

// Failed is a case of a run, with the kinds that it fails with and those of them that a baseline knows.
type Failed struct {
	Run          *Run
	ID           int64
	Kinds, Known harness.KindSet
}

// Sample keeps a bounded number of failing cases. It takes as many from a rare sort of failure as from
// a common one, and the same ones in whatever order they come. The zero value is empty.
type Sample struct {
	runs   []*Run
	strata map[stratumKey]*stratum
	kept   int
	total  int64
	kinds  harness.KindSet // of all cases
}

// sampleSize is the most cases that are looked at.
const sampleSize = 2000

// stratumKey is all that is known of a failing case without making it.
type stratumKey struct {
	run, degree  int
	kinds, known harness.KindSet
}

type stratum struct {
	stratumKey
	cases int64
	ids   []int64 // those with the lowest hashes
	limit uint64  // no id with a higher hash is among them
}

func hashOf(id int64) uint64 { return count.Mix(uint64(id) + count.Golden) }

// Add counts a case, unless all its kinds are allowed. The runs must come one after another.
func (s *Sample) Add(f Failed) error {
	if f.Kinds&^f.Run.Allow == 0 {
		return nil
	}
	degree, err := f.Run.Cases.DegreeOf(f.ID)
	if err != nil {
		return err
	}
	if len(s.runs) == 0 {
		s.strata = map[stratumKey]*stratum{}
	}
	if len(s.runs) == 0 || s.runs[len(s.runs)-1] != f.Run {
		s.runs = append(s.runs, f.Run)
	}
	const allHigher = 21 // a file may have a thousand degrees
	key := stratumKey{len(s.runs) - 1, min(degree, allHigher), f.Kinds, f.Known}
	in := s.strata[key]
	if in == nil {
		in = &stratum{stratumKey: key, limit: ^uint64(0)}
		s.strata[key] = in
	}
	s.total, s.kinds = s.total+1, s.kinds|f.Kinds
	if in.cases++; hashOf(f.ID) <= in.limit {
		in.ids = append(in.ids, f.ID)
		s.kept++
	}
	if s.kept > 8*max(sampleSize, len(s.strata)) {
		s.trim()
	}
	return nil
}

// trim cuts every stratum to the one size at which they fill the sample.
func (s *Sample) trim() {
	quota := 1 + sort.Search(sampleSize, func(quota int) bool {
		var size int64
		for _, in := range s.strata {
			size += min(in.cases, int64(quota+2))
		}
		return size > sampleSize
	})
	s.kept = 0
	for _, in := range s.strata {
		slices.SortFunc(in.ids, func(a, b int64) int { return cmp.Compare(hashOf(a), hashOf(b)) })
		if len(in.ids) > quota {
			in.ids, in.limit = slices.Clone(in.ids[:quota]), hashOf(in.ids[quota-1])
		}
		s.kept += len(in.ids)
	}
}

// sampled is a failing case that was looked at.
type sampled struct {
	Failed
	family.Case
	weight float64 // how many cases it stands for
}

// look makes the cases of some runs, from each stratum in turn, and visits each. Once a
// visit has returned false, only the first of each stratum is still visited.
func (s *Sample) look(among func(*Run) bool, visit func(*sampled) (goOn bool, _ error)) error {
	s.trim()
	strata := slices.SortedFunc(maps.Values(s.strata), func(a, b *stratum) int {
		return cmp.Or(a.degree-b.degree, a.run-b.run, cmp.Compare(a.kinds, b.kinds), cmp.Compare(a.known, b.known))
	})
	strata = slices.DeleteFunc(strata, func(in *stratum) bool { return !among(s.runs[in.run]) })
	seen, goOn := make([][]*sampled, len(strata)), true
	for turn := 0; turn < sampleSize && goOn; turn++ {
		for i, in := range strata {
			if turn >= len(in.ids) || turn > 0 && !goOn {
				continue
			}
			run := s.runs[in.run]
			c, err := run.Cases.Lookup(in.ids[turn])
			if err != nil {
				return err
			}
			one := &sampled{Failed: Failed{run, c.ID, in.kinds, in.known}, Case: c}
			if goOn, err = visit(one); err != nil {
				return err
			}
			seen[i] = append(seen[i], one)
		}
	}
	for i, in := range strata {
		for _, one := range seen[i] {
			one.weight = float64(in.cases) / float64(len(seen[i]))
		}
	}
	return nil
}

// Plainest returns the sampled cases, the easiest to read first.
func (s *Sample) Plainest() (all []Failed, _ error) {
	var leads []*lead
	budget := allowance{work: lookingWork}
	err := s.look(func(*Run) bool { return true }, func(one *sampled) (bool, error) {
		leads = append(leads, newLead(one))
		return budget.spend(costOfMaking(&one.Case)) == nil, nil
	})
	slices.SortStableFunc(leads, comparePlainness)
	for _, l := range leads {
		all = append(all, l.origin.Failed)
	}
	return all, err
}
