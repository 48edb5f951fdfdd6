package harness

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
)

// Judge compares an answer with the true roots of a case. Every verdict is exact.
// The enclosures may be unsorted, touch, overlap, and overhang the domain.
func Judge(c family.Case, tol Tolerances, result solver.Result) Verdict {
	j := judge.Judge{Tol: tol}
	return j.Verdict(&c, &judge.Answer{Result: result})
}

// Outcome is what became of one case.
type Outcome struct {
	Verdict
	Result           solver.Result // empty if the solver gave none
	Elapsed          time.Duration
	RoundingRepaired bool // the solver left the rounding mode changed

	Form       judge.Form
	Points     []complex128 // in place of Result.Roots, if the Form is one of points
	Skipped    bool         // the solver said that the case is not its job, or the judge did
	Unanswered bool         // there is no answer to judge, as after a crash, and so Form means nothing unless it is a bracket
	Strayed    *float64     // as in [judge.Answer]
}

// Answer returns what the solver said.
func (o *Outcome) Answer() judge.Answer {
	return judge.Answer{Result: o.Result, Form: o.Form, Points: o.Points, Strayed: o.Strayed}
}

// Check solves one case and judges the answer. A solver's failure is part of the
// outcome; an error means that the solver could not be run, or that ctx ended.
func Check(ctx context.Context, s Solver, tol Tolerances, c family.Case) (Outcome, error) {
	return Config{Solver: s, Tol: tol}.Check(ctx, c)
}

// Check is the function of that name, with the configuration's Solver, Timeout and rules.
func (cfg Config) Check(ctx context.Context, c family.Case) (Outcome, error) {
	var outcome Outcome
	err := cfg.CheckMany(ctx, func(check func(family.Case) (Outcome, error)) (err error) {
		outcome, err = check(c)
		return err
	})
	if err != nil {
		return Outcome{}, err
	}
	return outcome, nil
}

// CheckMany is for a search that chooses each case from the outcomes before it. It
// calls search with a function like [Config.Check] that keeps one copy of the solver
// alive. Both run on a goroutine of their own, which is left behind if ctx ends and
// it does not return soon.
func (cfg Config) CheckMany(ctx context.Context, search func(check func(family.Case) (Outcome, error)) error) error {
	return cfg.inSession(ctx, func(s session) error {
		return search(func(c family.Case) (Outcome, error) { return cfg.checkIn(ctx, s, c) })
	})
}

// inSession starts the solver for one piece of work.
func (cfg Config) inSession(ctx context.Context, work func(session) error) error {
	open, err := cfg.prepare(family.Float64, true) // which has the widest range of ulps; each case is checked for its own
	if err != nil {
		return err
	}
	var group errgroup.Group
	vanished := false
	goPinned(&group, func() error {
		session := open(ctx)
		defer session.close()
		return work(session)
	}, func() { vanished = true })
	if err = await(ctx, &group, nil, nil); err == nil && vanished {
		return errGoexit
	}
	return err
}

// Time solves one case over and over for a moment, and returns the median of the solver's
// times. That is about what the case takes in a run, where caches and memory are warm;
// a first call can take a hundred times as long.
func (cfg Config) Time(ctx context.Context, c family.Case) (time.Duration, error) {
	const mostCalls, enough = 1000, 250 * time.Millisecond
	var times []time.Duration
	var total time.Duration
	err := cfg.inSession(ctx, func(s session) error {
		return s.solveAll(repeat(c, mostCalls), func(_ *family.Case, a *answer) bool {
			times, total = append(times, a.elapsed), total+a.elapsed
			return total < enough && !a.fault.Has(Crash) && ctx.Err() == nil
		})
	})
	if err = cmp.Or(ctx.Err(), unlessHung(err)); err != nil {
		return 0, err
	}
	slices.Sort(times)
	return times[(len(times)-1)/2], nil
}

// repeat returns a source that gives one case so many times.
func repeat(c family.Case, times int) caseSource {
	return func(next *family.Case) bool {
		*next = c
		times--
		return times >= 0
	}
}

// unlessHung drops ErrHung, for a caller to whom the case's own outcome says as much.
func unlessHung(err error) error {
	if errors.Is(err, ErrHung) {
		return nil
	}
	return err
}

func (cfg Config) checkIn(ctx context.Context, s session, c family.Case) (outcome Outcome, err error) {
	rules := cfg.rules(c.Precision)
	if err := cmp.Or(ctx.Err(), rules.Validate()); err != nil {
		return outcome, err
	}
	err = s.solveAll(repeat(c, 1), func(_ *family.Case, a *answer) bool {
		e := examiner{judge: rules.Judge()}
		verdict := e.verdict(&c, a)
		kept := a.Clone()
		outcome = Outcome{verdict, kept.Result, a.elapsed, a.repaired, kept.Form, kept.Points, a.skipped, a.fault != 0, kept.Strayed}
		return false
	})
	return outcome, unlessHung(err)
}

// prepare is told whether the cases are picked out, as those of a rerun are.
func (cfg Config) prepare(p family.Precision, replays bool) (opener, error) {
	if cfg.Solver == nil {
		return nil, errNoSolver
	}
	if err := cfg.rules(p).Validate(); err != nil {
		return nil, err
	}
	if cfg.Timeout < 0 {
		return nil, errors.New("a timeout cannot be negative")
	}
	open, err := cfg.Solver.prepare(cfg.Tol)
	_, isBuiltin := cfg.Solver.(Builtin)
	return func(ctx context.Context) session {
		opened := open(ctx)
		switch s := opened.(type) {
		case *commandSession:
			s.replays = replays
		case *localSession:
			if cfg.Timeout > 0 {
				return &watchedSession{ctx: ctx, timeout: cfg.Timeout, frugal: isBuiltin, form: formOfFaults(cfg.Solver), local: s}
			}
		}
		return opened
	}, err
}
