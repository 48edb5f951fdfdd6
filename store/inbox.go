package store

import (
	"errors"
	"fmt"
	"sync"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

// batch is the sum of the reports that wait for a commit.
type batch struct {
	tally    harness.Tally
	ranges   []family.Range
	blocks   []block
	failures []harness.Failure
	bytes    int // roughly, of the three lists
}

// maxBatchBytes is where the sink starts to wait. Passing cases take next to no
// room, so a sweep works on through a long wait for a lock.
const maxBatchBytes = 4 << 20

// inbox carries reports from the sink to the goroutine that commits.
type inbox struct {
	full   chan struct{} // asks for a commit before its time
	closed chan struct{} // closed after the last report
	packer packer        // the sink's alone

	mu        sync.Mutex
	taken     sync.Cond
	pending   *batch
	abandoned bool
}

var errAbandoned = errors.New("results are no longer being stored")

func newInbox() *inbox {
	in := &inbox{full: make(chan struct{}, 1), closed: make(chan struct{}), pending: new(batch)}
	in.taken.L = &in.mu
	return in
}

func (in *inbox) add(report *harness.Report) error {
	if report.Cases != report.Range.Len() {
		return fmt.Errorf("a report on %d positions has %d cases", report.Range.Len(), report.Cases)
	}
	if report.Cases == 0 {
		return nil
	}
	in.packer.addByKind(report.FailedIDs)
	blocks := in.packer.take()

	in.mu.Lock()
	defer in.mu.Unlock()
	for in.pending.bytes >= maxBatchBytes && !in.abandoned {
		in.taken.Wait()
	}
	if in.abandoned {
		return errAbandoned
	}
	if in.pending.add(report, blocks); in.pending.bytes >= maxBatchBytes {
		select {
		case in.full <- struct{}{}:
		default:
		}
	}
	return nil
}

func (b *batch) add(report *harness.Report, blocks []block) {
	const rangeBytes, blockBytes, failureBytes = 16, 40, 1024
	b.tally.Add(&report.Tally)
	b.ranges = append(b.ranges, report.Range)
	b.blocks = append(b.blocks, blocks...)
	b.failures = append(b.failures, report.Failures...)
	b.bytes += rangeBytes + failureBytes*len(report.Failures)
	for _, added := range blocks {
		b.bytes += blockBytes + cap(added.data)
	}
}

func (in *inbox) take() *batch {
	in.mu.Lock()
	defer in.mu.Unlock()
	b := in.pending
	in.pending = new(batch)
	in.taken.Broadcast()
	return b
}

// close says that no more reports will come.
func (in *inbox) close() { close(in.closed) }

// abandon says that no more batches will be taken.
func (in *inbox) abandon() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.abandoned = true
	in.taken.Broadcast()
}
