package store_test

import (
	"errors"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/store"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

func sweepShard(t *testing.T, s store.Settings, shard family.Shard, solver harness.Solver, maxFailures int64) store.Part {
	t.Helper()
	path := tempDB(t)
	s.Shard = shard
	storetest.SweepUntil(t, path, storetest.Request(t, s), solver, maxFailures)
	db, run := openRun(t, path)
	return store.Part{DB: db, Run: run}
}

func merge(t *testing.T, parts ...store.Part) (path string, run store.Run) {
	t.Helper()
	shards, err := store.Gather(parts)
	must(t, err)
	path = tempDB(t)
	w, err := store.Create(t.Context(), path, nil)
	must(t, err)
	defer w.Close()
	run, _, err = w.Merge(t.Context(), shards, "")
	must(t, err)
	return path, run
}

func TestMergedShardsEqualOneRun(t *testing.T) {
	t.Parallel()
	settings := storetest.Settings(3, 9)
	settings.Sample = 2 * harness.MaxDetailed // so that some shards' rows must be left out
	whole := tempDB(t)
	storetest.Sweep(t, whole, settings, blind)
	var parts []store.Part
	for _, i := range []int64{2, 0, 1} {
		parts = append(parts, sweepShard(t, settings, family.Shard{Index: i, Count: 3}, blind, 0))
	}
	merged, _ := merge(t, parts...)
	if got, want := storetest.Outcome(t, merged, 0), storetest.Outcome(t, whole, 0); got != want {
		t.Errorf("the merged outcome is\n%swant\n%s", got, want)
	}
}

func TestAnIncompleteMergeKnowsWhatItHas(t *testing.T) {
	settings := storetest.Settings(2, 5)
	path, run := merge(t,
		sweepShard(t, settings, family.Shard{Index: 1, Count: 8}, blind, 100),
		sweepShard(t, settings, family.Shard{Index: 4, Count: 8}, blind, 0))
	if run.Complete || run.MissingShards != "0,2-3,5-7" || run.Total != 2008 {
		t.Errorf("the merged run is %+v", run)
	}
	if id, _ := claim(t, path, storetest.Request(t, settings)); id == run.ID {
		t.Error("a sweep took over the merged run")
	}
	storetest.Exec(t, path, "DELETE FROM runs WHERE id > 1")
	checkCoverage(t, path, 100+256)
}

func TestCopiesOfAShardMustAgree(t *testing.T) {
	settings, shard := storetest.Settings(1, 3), family.Shard{Count: 2}
	_, err := store.Gather([]store.Part{sweepShard(t, settings, shard, blind, 0), sweepShard(t, settings, shard, faulty, 0)})
	if !errors.Is(err, store.ErrNotMergeable) {
		t.Errorf("got the error %v", err)
	}
}

func TestAParkedShardIsMergedAsOfOneMoment(t *testing.T) {
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(2, 5))
	storetest.SweepUntil(t, path, request, faulty, 50)
	db, early := openRun(t, path)
	db.Park()
	storetest.SweepUntil(t, path, request, faulty, 0)
	merged, _ := merge(t, store.Part{DB: db, Run: early})
	if got, want := storetest.Outcome(t, merged, 0), storetest.Outcome(t, path, 0); got != want || early.Complete {
		t.Errorf("the merged outcome is\n%swant\n%s", got, want)
	}

	shards, err := store.Gather([]store.Part{{DB: db, Run: early}})
	must(t, err)
	storetest.Exec(t, path, "UPDATE runs SET seed = 2")
	w, err := store.Create(t.Context(), merged, nil)
	must(t, err)
	defer w.Close()
	if _, _, err := w.Merge(t.Context(), shards, ""); !errors.Is(err, store.ErrNotMergeable) {
		t.Errorf("a replaced shard gave the error %v", err)
	}
}
