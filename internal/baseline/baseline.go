// Package baseline finds the failures that are known from before: those of an
// earlier run, or those in a file that `inspect export` has written.
//
// Whatever a baseline does not list is new. So one that fits badly can fail a run,
// but can never let it pass.
package baseline

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/runname"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// Request asks for the baselines of the runs of one list.
type Request struct {
	Name string // of a run, or of an exported file
	Runs []Target
	DB   string // the database that the runs go to
	// FirstRun is that of the list, if it has begun in DB. A list is never its own baseline.
	FirstRun int64
	FileName string // where the cases were read from, if they are a file's
	Notify   func(string)
}

// Target is a run that needs a baseline.
type Target struct {
	Settings store.Settings
	List     *family.List // its cases, if they are a file's
}

// source is a database or an exported file.
type source interface {
	// candidates returns the runs that the target may choose from.
	candidates(Target) ([]*candidate, error)
}

// Load returns a baseline for each of the runs. It is a usage error if none applies
// to any. If one applies only to some, the others get an empty one, with a notice.
func Load(r Request) ([]store.Baseline, error) {
	if r.Name == "" {
		return nil, ui.Usagef("--baseline is empty")
	}
	name, err := runname.Parse(r.Name, r.DB)
	if err != nil {
		return nil, fmt.Errorf("--baseline: %w", err)
	}
	var from source
	if name.Path == r.Name && isExport(r.Name) {
		from, err = readExport(r.Name)
	} else {
		var db *store.DB
		if db, err = store.Open(name.Path); err == nil {
			defer db.Close()
			from, err = newDatabase(db, name.Run, r)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("--baseline: %w", err)
	}
	return r.match(from)
}

func isExport(path string) bool {
	info, err := os.Stat(path)
	switch {
	case err != nil || info.IsDir():
		return false
	case !info.Mode().IsRegular():
		return true // a pipe
	case info.Size() == 0: // an export of no failures, or a database with no runs
		return strings.HasSuffix(strings.ToLower(path), ".jsonl")
	}
	return !files.IsDatabase(path)
}

func (r Request) match(from source) ([]store.Baseline, error) {
	baselines := make([]store.Baseline, len(r.Runs))
	var misfits, notices []string
	for i, target := range r.Runs {
		c, err := choose(from, target)
		if reason, ok := errors.AsType[misfit](err); ok {
			misfits = append(misfits, string(reason))
			notices = append(notices, fmt.Sprintf("%s: %s, so every failure of that run is new", r.Name, reason))
			baselines[i] = store.Baseline{Name: r.Name + ", which does not apply", Known: new(idSet).kinds}
			continue
		}
		if err == nil {
			baselines[i], err = c.baselineOf(target)
		}
		if err != nil {
			return nil, fmt.Errorf("--baseline: %w", err)
		}
		for _, caveat := range c.caveats(target.Settings) {
			notices = append(notices, r.Name+": "+caveat)
		}
	}
	if len(misfits) == len(r.Runs) {
		return nil, ui.Usagef("--baseline %s cannot apply: %s", r.Name, misfits[0])
	}
	for i, notice := range notices {
		if !slices.Contains(notices[:i], notice) {
			r.Notify("--baseline " + notice)
		}
	}
	return baselines, nil
}

// maxFailures bounds the memory of a baseline, at a few bytes for each.
const maxFailures = 10_000_000

func tooManyFailures(path string) error {
	return ui.Usagef("%s has over %s failures, too many for a baseline: take a sample or a shard, or use inspect diff", path, ui.Count(maxFailures))
}
