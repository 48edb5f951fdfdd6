package baseline

import (
	"fmt"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/casehash"
	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/runname"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// database offers the runs of the named run's list or, for "previous", the one before each target.
type database struct {
	db       *store.DB
	previous bool
	fileName string
	runs     []store.Run
	offered  map[int64]*candidate // by run, so that each is read once
	failures int                  // read so far
}

func newDatabase(db *store.DB, number runname.Number, r Request) (source, error) {
	runs, err := db.Runs()
	if err != nil {
		return nil, err
	}
	if r.FirstRun != 0 && files.Same(db.Path(), r.DB) {
		// Names must mean what they did before the list began.
		runs = slices.DeleteFunc(runs, func(run store.Run) bool {
			return run.FirstRun == r.FirstRun || number <= runname.Latest && run.ID > r.FirstRun
		})
	}
	d := &database{db: db, previous: number == runname.Previous, fileName: r.FileName, runs: runs, offered: map[int64]*candidate{}}
	if d.previous {
		return d, nil
	}
	id := int64(number)
	if number == runname.Latest && len(runs) > 0 {
		id = runs[len(runs)-1].ID
	}
	named, err := db.Run(id)
	if err != nil {
		return nil, err
	}
	// A run's number picks its tolerance from its list, unless the targets have several.
	oneTolerance := !slices.ContainsFunc(r.Runs, func(t Target) bool { return t.Settings.Tol != r.Runs[0].Settings.Tol })
	picked := oneTolerance && number != runname.Latest
	d.runs = slices.DeleteFunc(runs, func(run store.Run) bool {
		return run.FirstRun != named.FirstRun || picked && run.Settings.Tol != named.Settings.Tol
	})
	if len(d.runs) == 0 {
		return nil, ui.Usagef("run %d of %s is what this command resumes, so it cannot be its baseline: name another, or give --fresh", named.ID, db.Path())
	}
	return d, nil
}

func (d *database) candidates(target Target) (all []*candidate, err error) {
	for _, run := range slices.Backward(d.runs) {
		switch {
		case !d.previous:
			all = append(all, d.offer(run, target))
		case d.precedes(run, target.Settings):
			return []*candidate{d.offer(run, target)}, nil
		}
	}
	if d.previous {
		return nil, misfitf("%s %v for %s", d.db.Path(), runname.ErrNoPrevious, describeFamily(target.Settings.Family))
	}
	return all, nil
}

// precedes is the usual test for a previous run, but also takes the whole for a
// shard, and an earlier state of the same file.
func (d *database) precedes(run store.Run, s store.Settings) bool {
	old := run.Settings
	if old.Shard.Count == 1 {
		old.Shard = s.Shard
	}
	if old.CaseFile != s.CaseFile && s.Family == family.File && filepath.Clean(run.FileName) == filepath.Clean(d.fileName) {
		old.CaseFile, old.MaxDegree = s.CaseFile, s.MaxDegree
	}
	return run.Complete && len(old.Differences(s)) == 0
}

// offer returns a run as a candidate. All targets that have a file have the same one.
func (d *database) offer(run store.Run, target Target) *candidate {
	if d.offered[run.ID] == nil {
		s := run.Settings
		c := &candidate{name: fmt.Sprintf("run %d in %s", run.ID, d.db.Path()), source: s.Source(), tolX: &s.Tol.X, run: &run}
		c.load = func() error { return d.read(c, s.CaseFile != target.Settings.CaseFile) }
		d.offered[run.ID] = c
	}
	return d.offered[run.ID]
}

func (d *database) read(c *candidate, fileDiffers bool) (err error) {
	var old family.Selection
	if fileDiffers {
		debug.FreeOSMemory() // two files' cases fit only without what reading the new one has left behind
		if old, err = d.db.Selection(*c.run); err != nil {
			return err
		}
		c.byHash = map[casehash.Hash]harness.KindSet{}
	}
	for failed, err := range d.db.FailedCases(*c.run) {
		if err != nil {
			return err
		}
		if d.failures++; d.failures > maxFailures {
			return tooManyFailures(d.db.Path())
		}
		if !fileDiffers {
			c.byID.add(failed.ID, failed.Kinds)
		} else if hash, ok := casehash.InList(old.List, failed.ID); ok {
			c.byHash[hash] |= failed.Kinds
		}
	}
	return nil
}
