// Package triage turns failures into something to act on: a simpler case, a Go
// test, and literals for a bug report. It needs no database, and so no cgo.
package triage

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

// ErrUnsteady means that a case failed once, and did not when it was solved again.
var ErrUnsteady = errors.New("a case did not fail again when solved alone: the solver's answers depend on chance, timing or earlier cases")

// Shrinker looks for simpler cases that fail as the case of its Replay does.
type Shrinker struct {
	Replay
	Kind harness.Kind
	// Found, if not nil, is told of each simpler case on the way.
	Found func(family.Case)
	// Tried counts the cases that have been solved.
	Tried int64
}

// specimen is a case that the search has, or might move to.
type specimen struct {
	family.Case
	// recipe made the case, unless that is in the paper's family. An end that
	// it leaves open follows the roots as they change.
	recipe family.Polynomial
}

// move makes a neighbour of a specimen, or returns false if there is none of its sort.
type move func() (specimen, bool)

// staysInFamily reports whether simpler cases can be composed of whole roots, so that an id names them.
func (s specimen) staysInFamily() bool { return len(s.Roots) > 0 }

// moves returns the ways to go on.
func (s specimen) moves() []move {
	if s.staysInFamily() {
		return paperMoves(s.Case)
	}
	return polynomialMoves(s)
}

// Shrink goes from a failing case to a simpler one with a failure of the same kind and
// character, for as long as a move leads to one. So the result is a local minimum.
// With an error, it is the simplest found so far.
func (s *Shrinker) Shrink(ctx context.Context) (family.Case, error) {
	var best atomic.Pointer[family.Case] // an interrupted search may be left running
	best.Store(&s.Case)
	err := s.Config().CheckMany(ctx, func(check func(family.Case) (harness.Outcome, error)) error {
		examine := func(c family.Case) ([]character, error) {
			s.Tried++
			outcome, err := check(c)
			replay := s.Replay
			replay.Case = c
			return replay.Trial(outcome).characters(s.Kind), err
		}
		return search(ctx, specimen{s.Case, polynomialOf(&s.Case)}, examine, func(c family.Case) {
			if best.Store(&c); s.Found != nil {
				s.Found(c)
			}
		})
	})
	return *best.Load(), err
}

func search(ctx context.Context, start specimen, examine func(family.Case) ([]character, error), found func(family.Case)) error {
	characters, err := examine(start.Case)
	if err != nil {
		return err
	}
	if len(characters) == 0 {
		return ErrUnsteady
	}
	wanted, refused, toBeat := gravest(characters), map[string]bool{}, start.complexity()
	_, err = descend(ctx, start, specimen.moves, func(next *specimen) (bool, error) {
		if slices.Compare(next.complexity(), toBeat) >= 0 {
			return false, nil
		}
		key := caseLine(&next.Case)
		if refused[key] || addsHazard(&start.Case, &next.Case) {
			return false, nil
		}
		characters, err := examine(next.Case)
		if refused[key] = !slices.ContainsFunc(characters, wanted.keptBy); refused[key] || err != nil {
			return false, err
		}
		toBeat = next.complexity()
		found(next.Case)
		return true, nil
	})
	return err
}

// descend goes round and round the moves, and takes each that is better, until a whole round has been
// in vain. After a success it stays at its place, since the moves before that have only just failed.
func descend(ctx context.Context, current specimen, movesFrom func(specimen) []move, isBetter func(*specimen) (bool, error)) (_ specimen, err error) {
	moves := movesFrom(current)
	for i, inVain := 0, 0; inVain < len(moves) && ctx.Err() == nil; {
		next, ok := moves[i%len(moves)]()
		if ok {
			if ok, err = isBetter(&next); err != nil {
				return current, err
			}
		}
		if !ok {
			i, inVain = (i+1)%len(moves), inVain+1
			continue
		}
		if next.Degree() < current.Degree() || next.M > smallM {
			i = 0 // the boldest moves may work again, on a new problem or where timid ones would never end
		}
		current, moves, inVain = next, movesFrom(next), 0
	}
	return current, ctx.Err()
}

// addsHazard reports whether a case has a leading zero, or a far more extreme scale, that
// the start lacks. Most solvers trip over those, and that would be another bug.
func addsHazard(start, c *family.Case) bool {
	return c.Coef[c.Degree()] == 0 && start.Coef[start.Degree()] != 0 || extremity(c) > 1.25*extremity(start)+32
}
