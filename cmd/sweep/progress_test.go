package main

import (
	"strings"
	"testing"
	"time"
	"unicode/utf8"
)

func TestTheETAOfAResumedRunCountsOnlyNewWork(t *testing.T) {
	start := time.Unix(0, 0)
	speed := &speedometer{{start, 900_000}}
	state := status{done: 902_000, total: 1_000_000, failed: 3, rate: speed.update(start.Add(2*time.Second), 902_000)}
	if got, want := state.line(), "90.2%, 902,000 of 1,000,000, 3 failed, ETA 1m38s, 1,000 cases/s"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheRateForgetsTheEasyCases(t *testing.T) {
	now, done, rate := time.Unix(0, 0), int64(0), 0.0
	speed := &speedometer{{now, done}}
	for _, perSecond := range []int64{1000, 10} {
		for range 60 {
			now, done = now.Add(time.Second), done+perSecond
			rate = speed.update(now, done)
		}
	}
	if rate != 10 || len(*speed) > 40 {
		t.Errorf("the rate is %v, from %d readings", rate, len(*speed))
	}
}

func TestTheBarFitsTheTerminal(t *testing.T) {
	for _, done := range []int64{0, 338_689_256, 677_378_512} {
		state := status{done: done, total: 677_378_512, failed: 12, rate: 450_000}
		for _, columns := range []int{1, 40, 80, 200} {
			frame := state.frame(columns)
			if utf8.RuneCountInString(frame) >= columns || strings.ContainsAny(frame, "\r\n") {
				t.Errorf("in %d columns: %q", columns, frame)
			}
			if columns >= 80 && (!strings.Contains(frame, "% |") || !strings.HasSuffix(frame, "450,000 cases/s")) {
				t.Errorf("in %d columns, something is missing: %q", columns, frame)
			}
		}
	}
}
