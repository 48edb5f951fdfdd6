package compare

import (
	"iter"
	"math"

	"github.com/rootsweep/rootsweep/store"
)

// seeker walks along a rising list of cases, in constant memory. An error ends the list.
type seeker struct {
	head store.FailedCase
	more bool // whether there is a head
	err  error
	next func() (store.FailedCase, error, bool)
	stop func()
}

func newSeeker(list iter.Seq2[store.FailedCase, error]) *seeker {
	s := new(seeker)
	s.next, s.stop = iter.Pull2(list)
	s.advance()
	return s
}

func (s *seeker) advance() {
	s.head, s.err, s.more = s.next()
	s.more = s.more && s.err == nil
}

// has reports whether the list has the id, which must not be below the last one asked for.
func (s *seeker) has(id int64) bool {
	for s.more && s.head.ID < id {
		s.advance()
	}
	return s.more && s.head.ID == id
}

func skippedCases(side Side) iter.Seq2[store.FailedCase, error] {
	return func(yield func(store.FailedCase, error) bool) {
		for id, err := range side.DB.SkippedCases(side.Run) {
			if !yield(store.FailedCase{ID: id}, err) {
				return
			}
		}
	}
}

// mergeFailures visits the cases of two rising lists in order.
func mergeFailures(listA, listB iter.Seq2[store.FailedCase, error], visit func(Change)) error {
	a := newSeeker(listA)
	defer a.stop()
	// drain visits the cases of A up to and including id.
	drain := func(id int64) {
		for ; a.more && a.head.ID <= id; a.advance() {
			visit(Change{ID: a.head.ID, A: a.head.Kinds})
		}
	}
	for b, err := range listB {
		if err != nil {
			return err
		}
		if drain(b.ID - 1); a.err != nil {
			return a.err
		}
		change := Change{ID: b.ID, B: b.Kinds}
		if a.has(b.ID) {
			change.A = a.head.Kinds
			a.advance()
		}
		visit(change)
	}
	drain(math.MaxInt64)
	return a.err
}
