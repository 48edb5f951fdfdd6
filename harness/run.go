package harness

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

// Config describes a run. Plan and Solver are required.
type Config struct {
	Plan   *family.Plan
	Solver Solver
	// Tol goes to the solver and the judge. Zero is the strictest, not a default: see [PaperTolerances] and [DefaultTolerances].
	Tol Tolerances
	// Allow holds kinds that are counted and reported, but do not make a case Failed.
	Allow KindSet
	// Workers is the number of threads; 0 means runtime.GOMAXPROCS.
	Workers int
	// Done holds the ranges of earlier reports on this plan, in any order. They are skipped.
	Done []family.Range
	// MaxFailures, if not 0, stops this call of Run at exactly that many Failed cases.
	MaxFailures int64
	// Sink, if not nil, is given every report, and may keep it. It is called on
	// Run's own goroutine, a few times a second for each worker. Workers wait
	// if it falls behind. If it returns an error, the run stops.
	Sink func(*Report) error
	// Ulps is the backward error that a point may have, in ulps of the cases' precision, which are 2^−52
	// in float64. 0 means judge.DefaultUlpsFor that precision.
	Ulps float64
	// Known, if not nil, returns the ways in which a case is known to fail. If it fails
	// in no other, it is still Failed, but does not count towards MaxFailures. All workers call it.
	Known func(*family.Case) KindSet
	// Timeout, if not 0, is the time that a solver in Go, the built-in one included, may take
	// for one case: see [ErrHung]. A [Command] and a [Library] have their own.
	Timeout time.Duration
	// Keep is how many failures of each kind the reports describe: those with the lowest ids.
	// 0 means MaxDetailed.
	Keep int64
	// Require holds the solver to further promises: [Ends], [Multiple] and [Narrow], joined with |.
	Require Requirements
	// WithinTol lets a point be as far as τ_x from where it would otherwise count.
	WithinTol bool
}

// WithRules returns the configuration with all that decides a verdict taken from r.
// The precision is not among that: it comes with the plan, or with the case.
func (cfg Config) WithRules(r judge.Rules) Config {
	cfg.Tol, cfg.Ulps, cfg.Allow, cfg.Require, cfg.WithinTol = r.Tol, r.Ulps, r.Allow, r.Require, r.WithinTol
	return cfg
}

// rules returns those for cases of a precision.
func (cfg Config) rules(p family.Precision) judge.Rules {
	return judge.Rules{Tol: cfg.Tol, Ulps: cfg.Ulps, Allow: cfg.Allow, Precision: p, Require: cfg.Require, WithinTol: cfg.WithinTol}.WithDefaults()
}

// ErrMaxFailures is returned by a run that Config.MaxFailures stopped before its end.
var ErrMaxFailures = errors.New("stopped at the limit on failures")

var errGoexit = errors.New("the solver ended its goroutine without returning")

// Run solves and judges the cases of a plan, and returns the sum of its reports.
// It takes the degrees in turn.
//
// Failing cases are not errors. The error is nil if and only if every case is
// done. If ctx ends, the cases finished by then are still reported, and the
// error is ctx's.
func Run(ctx context.Context, cfg Config) (Tally, error) {
	var total Tally
	if cfg.Plan == nil || cfg.Workers < 0 || cfg.MaxFailures < 0 || cfg.Keep < 0 {
		return total, errors.New("a run needs a plan, and no negative number of workers or failures")
	}
	cases := cfg.Plan.Selection()
	open, err := cfg.prepare(cases.Precision, cases.IDs != nil)
	if err != nil {
		return total, err
	}
	q := newQueue(cfg.Plan, cfg.Done, cmp.Or(cfg.Keep, MaxDetailed))
	todo := q.left
	if cfg.Workers == 0 {
		cfg.Workers = runtime.GOMAXPROCS(0)
	}
	q.workers = int(min(int64(cfg.Workers), todo))

	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r := &run{
		Config: cfg, queue: q, stop: stop,
		reports: make(chan *Report, q.workers), over: make(chan struct{}), failed: new(atomic.Int64),
	}
	defer close(r.over)
	r.stopped.Store(ctx.Err() != nil)
	context.AfterFunc(running, func() { r.stopped.Store(true) })

	var group errgroup.Group
	for range q.workers {
		goPinned(&group, func() error {
			session := open(running)
			defer session.close()
			err := newWorker(r).work(session)
			if err != nil {
				stop(err)
			}
			return err
		}, func() { stop(errGoexit) })
	}
	var sinkErr error
	err = await(running, &group, r.reports, func(report *Report) {
		if sinkErr != nil {
			return
		}
		total.Add(&report.Tally)
		if cfg.Sink != nil {
			if sinkErr = cfg.Sink(report); sinkErr != nil {
				stop(sinkErr)
			}
		}
	})
	switch {
	case sinkErr != nil:
		return total, sinkErr
	case total.Cases == todo:
		return total, nil
	case ctx.Err() != nil:
		return total, ctx.Err()
	case running.Err() != nil:
		return total, context.Cause(running)
	default:
		return total, err
	}
}

// run is what the workers share. For a passing case they only read it.
type run struct {
	Config
	queue   *queue
	reports chan *Report
	over    chan struct{} // closed when nobody reads reports any more
	failed  *atomic.Int64 // counted only under MaxFailures
	stop    context.CancelCauseFunc
	stopped atomic.Bool // cheaper to ask than a context
}

// goPinned runs work on a thread of its own, whose rounding mode starts at nearest.
// If work's goroutine is ended under it, by runtime.Goexit, it calls vanished.
func goPinned(group *errgroup.Group, work func() error, vanished func()) {
	group.Go(func() error {
		// Never unlocked: the thread ends with the goroutine, and takes with it
		// whatever a solver did to its floating-point state.
		runtime.LockOSThread()
		asm.RestoreDefault()
		returned := false
		defer func() {
			if !returned {
				vanished()
			}
		}()
		err := work()
		returned = true
		return err
	})
}

// patience is how long a stopped run waits for a Go solver that does not return.
const patience = 2 * time.Second

// await passes reports to receive until the group is done. Once ctx has ended,
// it leaves behind workers that stay silent.
func await(ctx context.Context, group *errgroup.Group, reports <-chan *Report, receive func(*Report)) error {
	done := make(chan error, 1)
	go func() { done <- group.Wait() }()
	ended := ctx.Done()
	for {
		var giveUp <-chan time.Time
		if ctx.Err() != nil {
			ended, giveUp = nil, time.After(patience)
		}
		select {
		case report := <-reports:
			receive(report)
		case <-ended:
		case <-giveUp:
			return ctx.Err()
		case err := <-done:
			for len(reports) > 0 {
				receive(<-reports)
			}
			return err
		}
	}
}
