package report

import (
	"fmt"
	"html/template"
	"math"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// accuracy is the distribution of each case's worst backward error.
type accuracy struct {
	*summary.Accuracy
	Heat  heatMap
	Chart template.HTML
}

func newAccuracy(buckets []harness.Accuracy, allowed float64) *accuracy {
	percentiles := summary.AccuracyOf(buckets)
	if percentiles == nil {
		return nil
	}
	return &accuracy{percentiles, errorHeatMap(buckets, percentiles), accuracyChart(percentiles.ByDegree, allowed)}
}

// errorHeatMap shows how the cases of each degree spread over about a dozen bands of error. Row 0 is
// all below 1 ulp. The bands are powers of two, so that each bucket lies within one.
func errorHeatMap(buckets []harness.Accuracy, a *summary.Accuracy) heatMap {
	byDegree := map[int][]harness.Accuracy{}
	for _, b := range buckets {
		byDegree[b.Degree] = append(byDegree[b.Degree], b)
	}
	doublings := func(ulps float64) int { return min(math.Ilogb(max(ulps, 0.5)), 52) }
	step := max(doublings(a.Max), 0)/11 + 1
	rowOf := func(ulps float64) int { return (doublings(ulps) + step) / step }
	start := func(row int) string {
		if row == 0 {
			return "0"
		}
		return formatUlps(math.Ldexp(1, (row-1)*step))
	}
	var degrees, rows []int
	cells := map[heatPlace]heatCell{}
	for _, q := range a.ByDegree {
		counts := map[int]int64{}
		for _, b := range byDegree[q.Degree] {
			counts[rowOf(b.Ulps)] += b.Cases
		}
		for row, n := range counts {
			cells[heatPlace{q.Degree, row}] = heatCell{
				fmt.Sprintf("degree %d, from %s to %s ulps: %s; cases: %s", q.Degree, start(row), start(row+1), formatShare(n, q.Cases), ui.Count(n)),
				shadeOf(1 + math.Log10(float64(n)/float64(q.Cases))/3),
			}
		}
		degrees = append(degrees, q.Degree)
	}
	for row := range rowOf(a.Max) + 1 {
		rows = append(rows, row)
	}
	heat := newHeatMap(degrees, rows, cells, start)
	heat.Lightest, heat.Darkest = "0.1% or less", "100%"
	return heat
}

// formatUlps is brief enough for a label.
func formatUlps(ulps float64) string {
	if ulps < 10 {
		return fmt.Sprintf("%.2g", ulps)
	}
	if ulps < 1e4 {
		return fmt.Sprintf("%.0f", ulps)
	}
	return shortExponent.Replace(fmt.Sprintf("%.2g", ulps))
}

var shortExponent = strings.NewReplacer("e+0", "e", "e+", "e")
