package harness

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/rootsweep/rootsweep/family"
)

const (
	// claimTime is how long a claimed range should take.
	claimTime = 250 * time.Millisecond
	// maxClaim bounds a report's lists of ids when the solver fails quickly.
	maxClaim = 1 << 17
	// claimGrowth limits a claim by the last one, since the first cases say little about the rest.
	// Each degree starts from one case, and each claim wakes threads, so a short run needs it large.
	claimGrowth = 32
)

// queue hands out the positions that are still to do. It takes the degrees in turn,
// so that a run that is cut short has seen all of them. Workers come to it a few times a second.
type queue struct {
	workers int
	keep    int64 // how many failures of each kind are to be described

	mu     sync.Mutex
	stacks []stack // in order of position
	turn   int
	left   int64
}

// stack is the positions of one degree, which are handed out in rising order. In a
// list whose degrees are not sorted, it is only a stretch of the same length.
type stack struct {
	todo     []family.Range
	size     int64           // of the next claim
	failures [NumKinds]int64 // reported so far
}

// claim is a range that one worker has taken.
type claim struct {
	family.Range
	stack int
	// room is how many of its failures of each kind can still be among the lowest that are kept.
	room [NumKinds]int64
}

// newQueue holds the positions of a plan that are in none of the done ranges.
func newQueue(plan *family.Plan, done []family.Range, keep int64) *queue {
	q := &queue{keep: keep}
	done = slices.SortedFunc(slices.Values(done), func(a, b family.Range) int { return cmp.Compare(a.Start, b.Start) })
	var whole family.Range
	for _, cases := range plan.CasesByDegree() {
		whole = family.Range{Start: whole.End, End: whole.End + cases}
		todo := subtract(whole, done)
		for _, r := range todo {
			q.left += r.Len()
		}
		q.stacks = append(q.stacks, stack{todo: todo, size: 1})
	}
	return q
}

// subtract returns the parts of whole that are in none of the ranges, which are sorted by their starts.
func subtract(whole family.Range, ranges []family.Range) (rest []family.Range) {
	keepUpTo := func(end int64) {
		if part := (family.Range{Start: whole.Start, End: min(end, whole.End)}); part.Len() > 0 {
			rest = append(rest, part)
		}
	}
	for _, r := range ranges {
		if r.Len() > 0 {
			keepUpTo(r.Start)
			whole.Start = max(whole.Start, r.End)
		}
	}
	keepUpTo(math.MaxInt64)
	return rest
}

// claim takes positions of the next degree that has any; none if all are taken.
func (q *queue) claim() (c claim) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.left == 0 {
		return c
	}
	for len(q.stacks[q.turn].todo) == 0 {
		q.turn = (q.turn + 1) % len(q.stacks)
	}
	c.stack, q.turn = q.turn, (q.turn+1)%len(q.stacks)
	s := &q.stacks[c.stack]
	// Claims shrink towards the end, so that the workers finish together.
	size := min(s.size, q.left/int64(2*q.workers)+1, s.todo[0].Len())
	c.Range = family.Range{Start: s.todo[0].Start, End: s.todo[0].Start + size}
	q.left -= size
	s.todo[0].Start += size
	if s.todo[0].Len() == 0 {
		s.todo = s.todo[1:]
	}
	// The failures so far of this stack, and of those before it, all have lower ids.
	for k := range c.room {
		c.room[k] = q.keep
		for i := range c.stack + 1 {
			c.room[k] -= q.stacks[i].failures[k]
		}
	}
	return c
}

// noteTime sizes the next claim of the same degree to take claimTime.
func (q *queue) noteTime(c *claim, elapsed time.Duration) {
	q.mu.Lock()
	defer q.mu.Unlock()
	fitting := c.Len() * int64(claimTime) / max(int64(elapsed), 1)
	q.stacks[c.stack].size = max(min(fitting, claimGrowth*c.Len(), maxClaim), 1)
}

func (q *queue) noteFailures(c *claim, r *Report) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for k, ids := range r.FailedIDs {
		q.stacks[c.stack].failures[k] += int64(len(ids))
	}
}
