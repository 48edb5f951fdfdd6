package machine

import (
	"testing"
	"time"
)

func TestAMeterLeavesOutWaitingForACPU(t *testing.T) {
	const elapsed = 100
	start := []Thread{{ID: 1, Ran: 1000, Queued: 500}, {ID: 2, Ran: 7}}
	for name, test := range map[string]struct {
		now  []Thread
		want time.Duration
	}{
		"running":              {[]Thread{{ID: 1, Ran: 1100, Queued: 500}}, 100},
		"asleep":               {[]Thread{{ID: 1, Ran: 1000, Queued: 500, Asleep: true}}, 100},
		"still waiting":        {[]Thread{{ID: 1, Ran: 1003, Queued: 500}}, 3},
		"asleep after waiting": {[]Thread{{ID: 1, Ran: 1010, Queued: 560, Asleep: true}}, 40},
		"waiting for a child":  {[]Thread{{ID: 1, Ran: 1000, Queued: 500, Asleep: true}, {ID: 3, Ran: 5}}, 5},
		"two threads in turn":  {[]Thread{{ID: 1, Ran: 1050, Queued: 550}, {ID: 2, Ran: 57, Queued: 50}}, 50},
		"a jump of the clock":  {[]Thread{{ID: 1, Ran: 9000, Queued: 500}}, 100},
		"nothing is known":     {nil, 100},
	} {
		var m Meter
		if first, got := m.Used(start, elapsed), m.Used(test.now, elapsed); first != 0 || got != test.want {
			t.Errorf("%s: %d and then %d, want 0 and %d", name, first, got, test.want)
		}
	}
}
