package protocol

import (
	"errors"
	"strconv"

	"github.com/rootsweep/rootsweep/internal/rootjson"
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
// So do those of a bracket, beside any other form or a skip.
func (r *Reply) Parse(line []byte) error {
	*r = Reply{Answer: judge.Answer{Result: solver.Result{Roots: r.Roots[:0], Complete: true}, Points: r.Points[:0]}}
	var hasID, hasRoots, hasPoints bool
	var pointsErr error
	var bracket bracketFields
	s := rootjson.NewScanner(line)
	s.Object(func(key []byte) {
		// Null counts as absent, except that many languages write it for an empty list.
		null := s.TakeWord("null")
		form, isList := judge.FormOf(string(key))
		switch {
		case bracket.parse(&s, key, null):
		case isList && form.Traits().Points:
			if !null || !hasPoints && !hasRoots {
				pointsErr = errors.Join(pointsErr, r.parsePoints(&s, form, null))
			}
			hasPoints = true
		case null:
			hasRoots = hasRoots || isList
		case isList:
			hasRoots, r.Roots = true, r.Roots[:0]
			s.Array(func() { r.Roots = append(r.Roots, s.Enclosure()) })
		default:
			hasID = r.parseField(&s, key) || hasID
		}
	})
	s.End()
	switch {
	case !hasID:
		s.Fail(`"id" is missing`)
	case len(r.Roots) > 0 || hasRoots && pointsErr != nil:
		r.Form, r.Points, r.Skip = judge.Enclosures, r.Points[:0], false
	case !hasRoots && !hasPoints && !r.Skip && bracket.settle(r, &s):
	case r.Error != "":
	case pointsErr != nil:
		s.Fail("%w", pointsErr)
	case r.Skip && len(r.Points) > 0:
		s.Fail(`there are both points and "skip"`)
	case !hasRoots && !hasPoints && !r.Skip:
		s.Fail(`"roots" is missing, and there is no "points", "complex_points", "root", "no_root", "skip" or "error" in its place`)
	}
	return s.Err
}

// parseField reads a field that is no list, and reports whether it is the id.
func (r *Reply) parseField(s *rootjson.Scanner, key []byte) (isID bool) {
	switch string(key) {
	case "id":
		r.ID = s.Integer()
		return true
	case "complete":
		r.Complete = s.Boolean()
	case "skip":
		r.Skip = string(s.Skip()) == "true"
	case "error":
		if s.Peek() == '"' {
			r.Error = string(s.Quoted())
		} else if !s.TakeWord("false") {
			r.Error = string(s.Skip())
		}
	case "evaluations":
		// No part of the answer, so anything but a plausible count is ignored.
		if n, err := strconv.ParseUint(string(s.Skip()), 10, 31); err == nil {
			r.Counts.Pieces = int(n)
		}
	default:
		s.Skip()
	}
	return false
}

// parsePoints reads a list of points. If the value is something else, it skips
// that and returns the reason.
func (r *Reply) parsePoints(s *rootjson.Scanner, form judge.Form, null bool) error {
	trial, earlier := *s, len(r.Points)
	if !null {
		trial.Array(func() { r.Points = append(r.Points, trial.Point(form.Traits().Complex)) })
	}
	if trial.Err != nil {
		s.Skip()
		return trial.Err
	}
	*s = trial
	if earlier == 0 {
		r.Form = form
	} else if len(r.Points) > earlier {
		return errors.New("there are two lists of points")
	}
	return nil
}
