package compare

import (
	"cmp"
	"iter"

	"github.com/rootsweep/rootsweep/harness"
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

// take returns the kinds of a case, which are none if the list lacks it, and goes past it.
func (s *seeker) take(id int64) (kinds harness.KindSet) {
	if s.has(id) {
		kinds = s.head.Kinds
		s.advance()
	}
	return kinds
}

// lowestHead returns the next id of any of the lists.
func lowestHead(lists ...*seeker) (id int64, more bool) {
	for _, list := range lists {
		if list.more && (!more || list.head.ID < id) {
			id, more = list.head.ID, true
		}
	}
	return id, more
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
	a, b := newSeeker(listA), newSeeker(listB)
	defer a.stop()
	defer b.stop()
	for id, more := lowestHead(a, b); more && a.err == nil && b.err == nil; id, more = lowestHead(a, b) {
		visit(Change{id, a.take(id), b.take(id)})
	}
	return cmp.Or(a.err, b.err)
}
