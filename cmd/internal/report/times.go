package report

import (
	"fmt"
	"html/template"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
)

type times struct {
	All   summary.Percentiles
	Chart template.HTML // by degree
}

func newTimes(all *harness.Tally) times {
	tallies := map[int]*harness.Tally{}
	of := func(degree int) *harness.Tally {
		if tallies[degree] == nil {
			tallies[degree] = new(harness.Tally)
		}
		return tallies[degree]
	}
	for _, t := range all.Timings {
		of(t.Degree).Add(&harness.Tally{Cases: t.Cases, Timings: []harness.Timing{t}})
	}
	for _, b := range all.Histogram {
		of(b.Degree).Histogram = append(of(b.Degree).Histogram, b)
	}
	if len(tallies) == 0 {
		return times{}
	}
	degrees := slices.Sorted(maps.Keys(tallies))
	byDegree := make([]summary.Percentiles, len(degrees))
	for i, degree := range degrees {
		byDegree[i] = summary.PercentilesOf(tallies[degree])
	}
	return times{summary.PercentilesOf(all), percentileChart(degrees, byDegree)}
}

// timeHeatMap shows the mean time by degree and by the largest multiplicity.
func timeHeatMap(timings []harness.Timing) heatMap {
	mean := func(t harness.Timing) float64 { return max(1, float64(t.TotalNanos)/float64(max(t.Cases, 1))) / 1e9 }
	fastest, slowest := math.Inf(1), 0.0
	degrees, multiplicities := map[int]bool{}, map[int]bool{}
	for _, t := range timings {
		fastest, slowest = min(fastest, mean(t)), max(slowest, mean(t))
		degrees[t.Degree], multiplicities[t.MaxMultiplicity] = true, true
	}
	cells := map[heatPlace]heatCell{}
	for _, t := range timings {
		cells[heatPlace{t.Degree, t.MaxMultiplicity}] = heatCell{
			fmt.Sprintf("degree %d, multiplicity %d: %s; cases: %s", t.Degree, t.MaxMultiplicity, ui.Seconds(mean(t)), ui.Count(t.Cases)),
			shadeOf(math.Log(mean(t)/fastest) / max(math.Log(slowest/fastest), 1e-9)),
		}
	}
	heat := newHeatMap(slices.Sorted(maps.Keys(degrees)), slices.Sorted(maps.Keys(multiplicities)), cells, strconv.Itoa)
	heat.Lightest, heat.Darkest = ui.Seconds(fastest), ui.Seconds(slowest)
	return heat
}

type slowCase struct {
	harness.SlowCase
	Polynomial string
}

func hardestCases(tally *harness.Tally) (hardest []harness.SlowCase) {
	for _, c := range tally.Ranking("evaluations", false).Cases {
		hardest = append(hardest, harness.SlowCase{ID: c.ID, Evaluations: int64(c.Value)})
	}
	return hardest
}

func slowestCases(cases family.Selection, ranked []harness.SlowCase) ([]slowCase, error) {
	var slowest []slowCase
	for _, slow := range ranked[:min(len(ranked), 5)] {
		c, err := cases.Lookup(slow.ID)
		if err != nil {
			return nil, err
		}
		slowest = append(slowest, slowCase{slow, c.String()})
	}
	return slowest, nil
}
