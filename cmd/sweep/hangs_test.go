package main

import (
	"strings"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/harness"
)

func TestAdviceOnHangs(t *testing.T) {
	const timeout = 10 * time.Second
	for name, test := range map[string]struct {
		answers int64
		each    time.Duration
		want    string
	}{
		"a fast solver":             {100, 2 * time.Millisecond, "hung on 2 cases so far; the slowest of the others took 2 ms, so try --timeout 100ms"},
		"hangs are a small part":    {100_000, 2 * time.Millisecond, ""},
		"the answers are slow too":  {10, 900 * time.Millisecond, ""},
		"nothing has been answered": {0, 0, ""},
	} {
		report := harness.Tally{
			Cases: test.answers + 1, FailureCounts: []harness.FailureCount{{Kind: harness.Timeout, Cases: 1}},
			Timings: []harness.Timing{{TotalNanos: int64(timeout) + test.answers*int64(test.each)}},
			Slowest: []harness.SlowCase{{Nanos: int64(timeout)}, {Nanos: int64(test.each)}},
		}
		a := hangAdvisor{timeout: timeout}
		first, second, third := a.add(&report), a.add(&report), a.add(&report)
		if first+third != "" || !strings.HasSuffix(second, test.want) || (second == "") != (test.want == "") {
			t.Errorf("%s: got %q, %q and %q", name, first, second, third)
		}
	}
}
