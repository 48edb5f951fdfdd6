package protocol

import (
	"bytes"
	"errors"
	"strconv"

	"github.com/rootsweep/rootsweep/internal/lines"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
)

// Reply is a solver's answer to one request.
type Reply struct {
	ID           int64
	judge.Answer        // "evaluations" goes to Counts.Pieces
	Error        string // not empty if the solver gave up
	Skip         bool   // the request is not this solver's job
}

// Parse sets r from a line, reusing its memory. Whether the answer makes sense is
// for the judge to say.
//
// A solver of enclosures may have fields of its own that are called "points" or
// "skip". So beside enclosures, these count as unknown fields, whatever they hold.
func (r *Reply) Parse(line []byte) error {
	*r = Reply{Answer: judge.Answer{Result: solver.Result{Roots: r.Roots[:0], Complete: true}, Points: r.Points[:0]}}
	var hasID, hasRoots, hasPoints bool
	var pointsErr error
	s := scanner{text: line}
	s.object(func(key []byte) {
		// Null counts as absent, except that many languages write it for an empty list.
		null := s.takeWord("null")
		form, isList := judge.FormOf(string(key))
		switch {
		case isList && form.Traits().Points:
			if !null || !hasPoints && !hasRoots {
				pointsErr = errors.Join(pointsErr, r.parsePoints(&s, form, null))
			}
			hasPoints = true
		case null:
			hasRoots = hasRoots || isList
		case isList:
			hasRoots, r.Roots = true, r.Roots[:0]
			s.array(func() { r.Roots = append(r.Roots, s.enclosure()) })
		default:
			hasID = r.parseField(&s, key) || hasID
		}
	})
	s.end()
	switch {
	case !hasID:
		s.fail(`"id" is missing`)
	case len(r.Roots) > 0 || hasRoots && pointsErr != nil:
		r.Form, r.Points, r.Skip = judge.Enclosures, r.Points[:0], false
	case r.Error != "":
	case pointsErr != nil:
		s.fail("%w", pointsErr)
	case r.Skip && len(r.Points) > 0:
		s.fail(`there are both points and "skip"`)
	case !hasRoots && !hasPoints && !r.Skip:
		s.fail(`"roots" is missing, and there is no "points", "complex_points", "skip" or "error" in its place`)
	}
	return s.err
}

// parseField reads a field that is no list, and reports whether it is the id.
func (r *Reply) parseField(s *scanner, key []byte) (isID bool) {
	switch string(key) {
	case "id":
		r.ID = s.integer()
		return true
	case "complete":
		r.Complete = s.boolean()
	case "skip":
		r.Skip = string(s.skip()) == "true"
	case "error":
		if s.peek() == '"' {
			r.Error = string(s.quoted())
		} else if !s.takeWord("false") {
			r.Error = string(s.skip())
		}
	case "evaluations":
		// No part of the answer, so anything but a plausible count is ignored.
		if n, err := strconv.ParseUint(string(s.skip()), 10, 31); err == nil {
			r.Counts.Pieces = int(n)
		}
	default:
		s.skip()
	}
	return false
}

// parsePoints reads a list of points. If the value is something else, it skips
// that and returns the reason.
func (r *Reply) parsePoints(s *scanner, form judge.Form, null bool) error {
	trial, earlier := *s, len(r.Points)
	if !null {
		trial.array(func() { r.Points = append(r.Points, trial.point(form.Traits().Complex)) })
	}
	if trial.err != nil {
		s.skip()
		return trial.err
	}
	*s = trial
	if earlier == 0 {
		r.Form = form
	} else if len(r.Points) > earlier {
		return errors.New("there are two lists of points")
	}
	return nil
}

// point reads a number or, for a complex point, [re, im].
func (s *scanner) point(isComplex bool) complex128 {
	if !isComplex {
		return complex(s.number(), 0)
	}
	var parts [2]float64
	n := 0
	s.array(func() {
		parts[min(n, 1)] = s.number()
		n++
	})
	if n != len(parts) {
		s.fail("a complex point must be [re, im]")
	}
	return complex(parts[0], parts[1])
}

func (s *scanner) enclosure() solver.Enclosure {
	var e solver.Enclosure
	var hasLo, hasHi, hasNullEnd bool
	s.object(func(key []byte) {
		if s.takeWord("null") {
			hasNullEnd = hasNullEnd || string(key) == "lo" || string(key) == "hi"
			return
		}
		switch string(key) {
		case "lo":
			e.Lo, hasLo = s.number(), true
		case "hi":
			e.Hi, hasHi = s.number(), true
		case "status":
			e.Status = s.status()
		case "sign_lo":
			e.SignLo = s.sign()
		case "sign_hi":
			e.SignHi = s.sign()
		case "sign_deriv":
			e.SignDeriv = s.sign()
		default:
			s.skip()
		}
	})
	switch {
	case hasLo && hasHi:
	case hasNullEnd:
		s.fail(`a root needs both "lo" and "hi": %w`, errNull)
	default:
		s.fail(`a root needs both "lo" and "hi"`)
	}
	return e
}

func (s *scanner) status() solver.Status {
	name := bytes.TrimSpace(s.quoted())
	for _, status := range [...]solver.Status{solver.Unique, solver.Exists, solver.Possible} {
		if bytes.EqualFold(name, []byte(status.String())) {
			return status
		}
	}
	s.fail("the status %s is not unique, exists or possible", lines.Quote(name, 40))
	return solver.Possible
}

func (s *scanner) sign() solver.Sign {
	n := s.integer()
	if n < -1 || n > 1 {
		s.fail("the sign %d is not -1, 0 or 1", n)
	}
	return solver.Sign(n)
}
