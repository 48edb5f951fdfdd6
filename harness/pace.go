package harness

import "time"

// Being woken costs the harness more than all else that it does for a reply. So
// while a program has plenty of requests, the harness naps and lets replies gather.
const (
	maxNap = 10 * time.Millisecond
	// wakeTime is about how long a thread takes to wake, and replies may gather meanwhile.
	wakeTime = 100 * time.Microsecond
)

// pacer works out the time of each case from when replies arrive, and how long to nap.
type pacer struct {
	last    time.Time     // of the last arrival
	typical time.Duration // a reply's usual time; it rises slowly, so that one slow case does not count
	share   time.Duration // the time of each reply of the last arrival
	extra   time.Duration // and what the first took beyond that
}

// nap returns how long to sleep with so many requests waiting, which may be 0.
// The program should get through a third of them, and so never run dry.
func (p *pacer) nap(waiting int) time.Duration {
	if nap := min(p.typical*time.Duration(waiting/3), maxNap); nap >= 2*p.typical {
		return nap
	}
	return 0
}

// arrive notes n replies. If they gathered during a nap, they share the time since
// the last arrival. If the harness had to wait for them, it was for the first.
func (p *pacer) arrive(now time.Time, n int, napped bool) {
	elapsed := now.Sub(p.last)
	shared := elapsed
	if !napped {
		shared = min(elapsed, wakeTime)
	}
	p.last, p.share, p.extra = now, shared/time.Duration(n), elapsed-shared
	p.typical = min(elapsed/time.Duration(n), 2*p.typical+time.Microsecond)
}

// take returns the time of the next reply.
func (p *pacer) take() time.Duration {
	elapsed := p.share + p.extra
	p.extra = 0
	return elapsed
}
