package summary

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/rootjson"
)

func TestPercentilesSpanTheDegrees(t *testing.T) {
	tally := &harness.Tally{
		Cases:   100,
		Timings: []harness.Timing{{MaxNanos: 4100}},
		Histogram: []harness.Bucket{
			{Degree: 1, Nanos: 1024, Cases: 49}, {Degree: 1, Nanos: 4096, Cases: 1}, {Degree: 2, Nanos: 512, Cases: 50},
		},
	}
	if got, want := PercentilesOf(tally), (Percentiles{544, 1088, 1088, 4100, 4100}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAccuracySpansTheDegrees(t *testing.T) {
	got := AccuracyOf([]harness.Accuracy{
		{Degree: 1, Ulps: 0, Cases: 60}, {Degree: 1, Ulps: 64, Cases: 1, MaxUlps: 70}, {Degree: 3, Ulps: 8, Cases: 39, MaxUlps: 8.5},
	})
	want := &Accuracy{Cases: 100, Median: 0, P99: 8.5, Max: 70, ByDegree: []Accuracy{
		{Degree: 1, Cases: 61, Median: 0, P99: 70, Max: 70}, {Degree: 3, Cases: 39, Median: 8.5, P99: 8.5, Max: 8.5},
	}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestFewerSlicesAreInterleaved(t *testing.T) {
	tally := &harness.Tally{Slices: harness.Slices{0: 1, 1: 2, 2: 4, 255: 8}}
	if got, want := Slices(tally, 2), []string{"0000000000000005", "000000000000000a"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEndsThatAreNotNumbers(t *testing.T) {
	got, err := json.Marshal([]rootjson.Number{0.1, rootjson.Number(math.NaN()), rootjson.Number(math.Inf(1)), rootjson.Number(math.Inf(-1))})
	if want := `[0.1,"nan","inf","-inf"]`; err != nil || string(got) != want {
		t.Errorf("got %s and %v, want %s", got, err, want)
	}
}
