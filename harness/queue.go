package harness

import (
	"cmp"
	"slices"
	"sync"

	"github.com/rootsweep/rootsweep/family"
)

// queue hands out the positions that are still to do, in rising order.
// Workers come to it a few times a second.
type queue struct {
	workers int

	mu       sync.Mutex
	todo     []family.Range
	left     int64
	failures [NumKinds]int // reported so far
}

// newQueue holds the positions below length that are in none of the done ranges.
func newQueue(length int64, done []family.Range) *queue {
	q := &queue{}
	done = slices.SortedFunc(slices.Values(done), func(a, b family.Range) int { return cmp.Compare(a.Start, b.Start) })
	var next int64
	for _, r := range append(done, family.Range{Start: length, End: length + 1}) {
		if r.Len() <= 0 {
			continue
		}
		if gap := (family.Range{Start: next, End: min(r.Start, length)}); gap.Len() > 0 {
			q.todo, q.left = append(q.todo, gap), q.left+gap.Len()
		}
		next = max(next, r.End)
	}
	return q
}

// claim takes up to size positions; none if all are taken. It also says how many
// failures of each kind among them can still be among the MaxDetailed lowest:
// those reported so far were claimed earlier, and so have lower ids.
func (q *queue) claim(size int64) (claimed family.Range, room [NumKinds]int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if len(q.todo) == 0 {
		return claimed, room
	}
	// Claims shrink towards the end, so that the workers finish together.
	size = min(size, q.left/int64(2*q.workers)+1, q.todo[0].Len())
	claimed = family.Range{Start: q.todo[0].Start, End: q.todo[0].Start + size}
	q.left -= size
	if q.todo[0].Start += size; q.todo[0].Len() == 0 {
		q.todo = q.todo[1:]
	}
	for k, n := range q.failures {
		room[k] = MaxDetailed - n
	}
	return claimed, room
}

func (q *queue) noteFailures(r *Report) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for k, ids := range r.FailedIDs {
		q.failures[k] = min(q.failures[k]+len(ids), MaxDetailed)
	}
}
