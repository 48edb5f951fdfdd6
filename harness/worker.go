package harness

import (
	"time"

	"github.com/rootsweep/rootsweep/family"
)

const (
	// reportTime is when a range that is slower than expected is reported in part.
	reportTime = 2 * claimTime
	// maxDescribed is how many described failures fill a report: they are large.
	maxDescribed = 1024
)

// worker takes cases from the queue, through the solver and the judge, into reports.
type worker struct {
	run      *run
	maker    *family.Maker
	claim    claim
	cursor   family.Cursor
	examiner examiner
	recorder *recorder
}

func newWorker(r *run) *worker {
	return &worker{
		run:      r,
		maker:    r.Plan.Maker(),
		examiner: examiner{judge: r.rules(r.Plan.Selection().Precision).Judge()},
		recorder: newRecorder(r.Plan.Selection().MaxDegree),
	}
}

func (w *worker) work(s session) error {
	next, accept := w.next, w.accept
	for !w.run.stopped.Load() {
		w.claim = w.run.queue.claim()
		if w.claim.Len() == 0 {
			break
		}
		w.cursor = w.run.Plan.Cursor(w.claim.Range)
		w.recorder.report.Range.Start, w.recorder.room = w.claim.Start, w.claim.room
		start := time.Now()
		err := s.solveAll(next, accept)
		w.run.queue.noteTime(&w.claim, time.Since(start))
		w.report()
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) next(c *family.Case) bool {
	id, ok := w.cursor.Next()
	if ok {
		w.maker.Make(c, id)
	}
	return ok
}

// accept judges and records an answer, and reports whether to go on.
func (w *worker) accept(c *family.Case, a *answer) bool {
	r := w.run
	w.examiner.examine(c, a)
	failed := w.examiner.kinds&^r.Allow != 0
	if failed && r.MaxFailures > 0 && (r.Known == nil || w.examiner.kinds&^r.Allow&^r.Known(c) != 0) {
		n := r.failed.Add(1)
		if n >= r.MaxFailures {
			r.stop(ErrMaxFailures)
			r.stopped.Store(true)
		}
		if n > r.MaxFailures {
			return false // another worker took the last place; this case stays to do
		}
	}
	w.recorder.record(&w.examiner, c, a, failed)
	if w.recorder.busy > reportTime || len(w.recorder.report.Failures) >= maxDescribed {
		w.report()
	}
	return !r.stopped.Load()
}

// report sends off the cases recorded since the last one.
func (w *worker) report() {
	if w.recorder.report.Cases == 0 {
		return
	}
	report := w.recorder.take()
	w.run.queue.noteFailures(&w.claim, report)
	select {
	case w.run.reports <- report:
	case <-w.run.over:
	}
}
