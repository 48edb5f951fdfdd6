package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/machine"
)

// Recorder stores the reports of one run.
type Recorder struct {
	writer   *Writer
	baseline Baseline
	// What is committed:
	run   Run
	total *harness.Tally
	done  []doneRange
	// The clocks at the last commit:
	wall time.Time
	cpu  time.Duration
}

const (
	// commitInterval is how much work a crash can lose, beside the reports not yet made.
	commitInterval = time.Second
	// lastCommitPatience is how long a cancelled run waits for a lock to save its last results.
	lastCommitPatience = 3 * time.Second
)

// Run returns the run as far as it is committed.
func (r *Recorder) Run() Run { return r.run }

// Tally returns the sum of the committed reports. It must not be changed.
func (r *Recorder) Tally() *harness.Tally { return r.total }

// Done returns the committed ranges, for harness.Config.Done.
func (r *Recorder) Done() []family.Range {
	ranges := make([]family.Range, len(r.done))
	for i, d := range r.done {
		ranges[i] = d.Range
	}
	return ranges
}

// Sink takes a report for storing, and keeps only the contents of its Failures.
// It is for one goroutine at a time.
type Sink = func(*harness.Report) error

// Record calls produce, and commits what that hands to the sink: about once a
// second from another goroutine, and the rest when it returns, even if with an
// error. If a commit fails, produce's context ends and Record returns that failure.
// The Recorder's other methods may not be called meanwhile.
func (r *Recorder) Record(ctx context.Context, produce func(context.Context, Sink) error) error {
	r.wall, r.cpu = time.Now(), machine.CPUTime()

	// Saving outlasts an interruption, but not for ever.
	saving, giveUp := context.WithCancel(context.WithoutCancel(ctx))
	defer giveUp()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(lastCommitPatience, giveUp) })()

	in := newInbox(marker{baseline: r.baseline, allow: r.run.Settings.Allow})
	group, producing := errgroup.WithContext(ctx)
	group.Go(func() error {
		defer in.abandon()
		return r.commitAll(saving, in)
	})
	produceErr := produce(producing, in.add)
	in.close()
	err := group.Wait()
	if err == nil {
		return produceErr
	}
	if errors.Is(err, context.Canceled) {
		r.writer.notify(fmt.Sprintf("%s is still locked, so the latest results are not saved", r.writer.path))
	}
	return err
}

func (r *Recorder) commitAll(ctx context.Context, in *inbox) error {
	ticker := time.NewTicker(commitInterval)
	defer ticker.Stop()
	for {
		last := false
		select {
		case <-ticker.C:
		case <-in.full:
		case <-in.closed:
			last = true
		}
		if b := in.take(); last || len(b.ranges) > 0 {
			if err := r.commit(ctx, b); err != nil || last {
				return err
			}
		}
	}
}

// commit stores a batch's results and its being done in one transaction.
func (r *Recorder) commit(ctx context.Context, b *batch) error {
	done := slices.Clone(r.done)
	for _, added := range b.ranges {
		done = append(done, doneRange{r.run.Settings.Shard.Index, added})
	}
	done, disjoint := join(done)
	if !disjoint || len(done) > 0 && (done[0].Start < 0 || done[len(done)-1].End > r.run.Total) {
		return fmt.Errorf("run %d was given a case twice, or one that is not in its plan", r.run.ID)
	}
	total := new(harness.Tally)
	total.Add(r.total)
	total.Add(&b.tally)

	run, wall, cpu := r.run, time.Now(), machine.CPUTime()
	run.setTotals(total)
	run.Known += b.known
	run.Updated = wall
	run.WallSeconds += wall.Sub(r.wall).Seconds()
	run.CPUSeconds += (cpu - r.cpu).Seconds()

	err := r.writer.write(ctx, func(tx *sql.Tx) error {
		if err := updateRun(tx, &run, r.run.Done); err != nil {
			return err
		}
		if err := addTally(tx, &run, &b.tally, total); err != nil {
			return err
		}
		if err := addFailures(tx, &run, b.failures); err != nil {
			return err
		}
		if err := failedIDs.insert(tx, run.ID, b.failed); err != nil {
			return err
		}
		if err := skippedIDs.insert(tx, run.ID, b.skipped); err != nil {
			return err
		}
		return replaceDone(tx, run.ID, done)
	})
	if err == nil {
		r.run, r.total, r.done, r.wall, r.cpu = run, total, done, wall, cpu
	}
	return err
}
