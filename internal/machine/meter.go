package machine

import "time"

// Thread is how a thread has spent its time so far.
type Thread struct {
	ID     int
	Ran    time.Duration // on a CPU
	Queued time.Duration // ready, but waiting for a CPU; a wait that has not ended is left out
	Asleep bool          // now: it wants no CPU, and is not waiting for the disk
}

// Meter tells how much of the passing time a group of threads has used, by running or by
// sleeping. The time for which the machine kept them waiting is left out. The zero value is ready.
type Meter struct{ before map[int]Thread }

// Used takes a reading of the threads, and returns their part of the time that has elapsed
// since the last one. Where it cannot tell, it errs low, as at the first reading.
// Without any threads, as on systems that do not describe them, all the time counts.
func (m *Meter) Used(threads []Thread, elapsed time.Duration) time.Duration {
	if len(threads) == 0 {
		return elapsed
	}
	before := m.before
	m.before = make(map[int]Thread, len(threads))
	var ran, queued time.Duration
	asleep := true
	for _, t := range threads {
		m.before[t.ID] = t
		// On an idle machine the threads would run side by side, so their times do not add up.
		ran = max(ran, t.Ran-before[t.ID].Ran)
		queued += max(t.Queued-before[t.ID].Queued, 0)
		asleep = asleep && t.Asleep
	}
	switch {
	case before == nil:
		return 0
	case asleep: // so every wait has ended, and is in queued
		return min(max(elapsed-queued, ran), elapsed)
	default:
		return min(ran, elapsed)
	}
}
