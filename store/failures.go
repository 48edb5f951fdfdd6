package store

import (
	"iter"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/rootjson"
)

// AllKinds is the set of every kind of failure.
const AllKinds harness.KindSet = 1<<harness.NumKinds - 1

// Failure is one way in which one case failed.
type Failure struct {
	harness.Failure
	// Detailed is true for the lowest ids of each kind, as many as [Run.Keep].
	// The others have only their Case and Kind.
	Detailed bool
	// Known says that the case fails in this way in the run's [Baseline] too.
	// Only [DB.Failures] sets it.
	Known bool
}

// FailedCases yields every case of a run that has any kind of failure, allowed or
// not, in order of id. An error ends it.
func (db *DB) FailedCases(run Run) iter.Seq2[FailedCase, error] {
	return db.readCounted(failedIDs, run.ID, run.Failed, "failed", func(c FailedCase) bool { return c.Kinds&^run.Settings.Allow != 0 })
}

// FailedInAny is [DB.FailedCases] for several runs of one family. A case comes once, with the
// kinds that it has in any of them. Known are those that are new in none.
func (db *DB) FailedInAny(runs []Run) iter.Seq2[FailedCase, error] {
	if len(runs) == 1 {
		return db.FailedCases(runs[0])
	}
	return func(yield func(FailedCase, error) bool) {
		var lists []iter.Seq2[FailedCase, error]
		for _, run := range runs {
			lists = append(lists, db.FailedCases(run))
		}
		var sum FailedCase
		for c, err := range interleave(lists) {
			if err != nil {
				yield(FailedCase{}, err)
				return
			}
			if sum.Kinds != 0 && sum.ID != c.ID {
				if !yield(sum, nil) {
					return
				}
				sum = FailedCase{}
			}
			fresh := sum.Kinds&^sum.Known | c.Kinds&^c.Known
			sum = FailedCase{c.ID, sum.Kinds | c.Kinds, (sum.Kinds | c.Kinds) &^ fresh}
		}
		if sum.Kinds != 0 {
			yield(sum, nil)
		}
	}
}

// SkippedCases yields the ids of the cases that the solver skipped, rising. An error ends it.
func (db *DB) SkippedCases(run Run) iter.Seq2[int64, error] {
	return func(yield func(int64, error) bool) {
		for c, err := range db.skippedCases(run) {
			if !yield(c.ID, err) {
				return
			}
		}
	}
}

func (db *DB) skippedCases(run Run) iter.Seq2[FailedCase, error] {
	return db.readCounted(skippedIDs, run.ID, run.Skipped, "skipped", func(FailedCase) bool { return true })
}

// readCounted is readBlocks, but ends in an error if fewer cases count than the run's
// total says. More is possible, if the database is not pinned.
func (db *DB) readCounted(t blockTable, runID, total int64, what string, counts func(FailedCase) bool) iter.Seq2[FailedCase, error] {
	return func(yield func(FailedCase, error) bool) {
		var listed int64
		for c, err := range db.readBlocks(t, runID) {
			if !yield(c, err) || err != nil {
				return
			}
			if counts(c) {
				listed++
			}
		}
		if listed < total {
			yield(FailedCase{}, explain(db.path, damagedf("run %d lists %d of its %d %s cases", runID, listed, total, what)))
		}
	}
}

// Failures yields every failure of the given kinds, in order of id and then of
// kind. An error ends it. It is much slower than [DB.FailedCases].
func (db *DB) Failures(run Run, kinds harness.KindSet) iter.Seq2[Failure, error] {
	return func(yield func(Failure, error) bool) {
		var exhausted harness.KindSet // the kinds whose rows have run out
		for failed, err := range db.FailedCases(run) {
			var c family.Case
			if err == nil && failed.Kinds&kinds != 0 {
				c, err = db.lookup(run, failed.ID)
			}
			if err != nil {
				yield(Failure{}, err)
				return
			}
			for kind := range (failed.Kinds & kinds).All() {
				f := Failure{Known: failed.Known.Has(kind)}
				if f.Case, f.Kind = c, kind; !exhausted.Has(kind) {
					err = db.addDetails(run, &f)
				}
				if !yield(f, err) || err != nil {
					return
				}
				if !f.Detailed {
					exhausted = exhausted.With(kind)
				}
			}
		}
	}
}

// Failure returns the details of a failure, if they are kept. If not, or if the
// case did not fail in that way, the result is not Detailed.
func (db *DB) Failure(run Run, id int64, kind harness.Kind) (f Failure, err error) {
	if f.Case, err = db.lookup(run, id); err != nil {
		return Failure{}, err
	}
	f.Kind = kind
	err = db.addDetails(run, &f)
	return f, err
}

func (db *DB) lookup(run Run, id int64) (family.Case, error) {
	selection, err := db.wholeSelection(run)
	if err != nil {
		return family.Case{}, err
	}
	c, err := selection.Lookup(id)
	if err != nil {
		return family.Case{}, explain(db.path, damagedf("run %d: %v", run.ID, err))
	}
	return c, nil
}

// addDetails completes a failure that has its Case and Kind from its row, if there is one.
func (db *DB) addDetails(run Run, f *Failure) error {
	var hasRoot bool
	_, err := read(db, func(q querier) ([]struct{}, error) {
		return selectAll(q, func(*struct{}) []any {
			root := &f.RealRoot
			return []any{&f.Detailed, &hasRoot, &root.Lo, &root.Hi, &root.Multiplicity, formColumn(&f.Form),
				jsonColumn(&f.Enclosures, readEnclosures), jsonColumn(&f.Points, readPoints), &f.TotalEnclosures,
				jsonColumn(&f.Witness, (*rootjson.Scanner).Witness), &f.Detail, &f.Nanos}
		}, `SELECT 1, root IS NOT NULL, coalesce(root_lo, 0), coalesce(root_hi, 0), coalesce(multiplicity, 0), form,
				enclosures, points, enclosure_count, coalesce(witness, 'null'), detail, nanos
			FROM failures WHERE run_id = ? AND kind = ? AND case_id = ?`, run.ID, f.Kind.String(), f.Case.ID)
	})
	if hasRoot && len(f.Case.Roots) > 0 { // they are whole numbers
		f.Root, f.HasRoot = int(f.RealRoot.Lo), true
	}
	return err
}
