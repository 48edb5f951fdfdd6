package report

import (
	"fmt"
	"html/template"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/rootsweep/rootsweep/cmd/internal/rootplot"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// Charts are small, so that their text can still be read when scaled to a phone.
const chartWidth, chartHeight vg.Length = 340, 210

var kindColours = [harness.NumKinds]color.RGBA{
	harness.Missed:     rootplot.Red,
	harness.FalseSign:  {0x8e, 0x44, 0xad, 0xff},
	harness.FalseClaim: {0xe0, 0x73, 0xa8, 0xff},
	harness.Malformed:  {0x8a, 0x5a, 0x2b, 0xff},
	harness.Loose:      {0xe6, 0x95, 0x1c, 0xff},
	harness.Flood:      rootplot.Blue,
	harness.GaveUp:     {0x1a, 0x9a, 0x8a, 0xff},
	harness.Crash:      rootplot.Ink,
	harness.Timeout:    {0x98, 0xa2, 0xb0, 0xff},
	harness.Strayed:    {0x6b, 0x8e, 0x23, 0xff},
}

// shareChart draws, for each group, the share of its cases that have each kind. The bars stand
// side by side, since a case may have several kinds.
func shareChart(axis string, groups []group, kinds []kindCount) template.HTML {
	first, last := len(groups)-1, 0
	for key, g := range groups {
		if g.Cases > 0 {
			first, last = min(first, key), key
		}
	}
	groups = groups[first : max(last, first)+1]
	p := newChart(axis, first, last)
	var legend []rootplot.Key
	share := func(g group, kind harness.Kind) float64 {
		return 100 * float64(g.ByKind[kind]) / float64(max(g.Cases, 1))
	}
	var peak float64
	for _, g := range groups {
		for _, kind := range kinds {
			peak = max(peak, share(g, kind.Kind))
		}
	}
	width := min(24, 0.66*chartWidth/vg.Length((len(groups)+1)*len(kinds)))
	for place, kind := range kinds {
		bars := &plotter.BarChart{
			Values: make(plotter.Values, len(groups)), XMin: float64(first), Color: kindColours[kind.Kind],
			Width: width, Offset: width * vg.Length(2*place+1-len(kinds)) / 2, LineStyle: rootplot.Stroke(color.Transparent, 0),
		}
		for i, g := range groups {
			if g.ByKind[kind.Kind] > 0 {
				bars.Values[i] = max(share(g, kind.Kind), peak/100) // so that one case in a million shows
			}
		}
		p.Add(bars)
		legend = append(legend, rootplot.Key{Name: kind.Kind.String(), Sample: bars})
	}
	fromZero(p, func(share float64) string { return fmt.Sprintf("%.3g%%", share) })
	return template.HTML(rootplot.Render(p, chartWidth, chartHeight, legend...))
}

func percentileChart(degrees []int, rows []summary.Percentiles) template.HTML {
	p := newChart("degree", degrees[0], degrees[len(degrees)-1])
	curves := make([]plotter.XYs, 4)
	for i, row := range rows {
		for k, nanos := range [...]int64{row.Median, row.P90, row.P99, row.P999} {
			curves[k] = append(curves[k], plotter.XY{X: float64(degrees[i]), Y: math.Log10(float64(max(nanos, 1)))})
		}
	}
	legend := []rootplot.Key{
		addCurve(p, "median", curves[0], rootplot.Blue), addCurve(p, "90%", curves[1], kindColours[harness.GaveUp]),
		addCurve(p, "99%", curves[2], kindColours[harness.Loose]), addCurve(p, "99.9%", curves[3], rootplot.Red),
	}
	p.Y.Min, p.Y.Max = math.Floor(p.Y.Min), math.Floor(p.Y.Max)+1
	var ticks plot.ConstantTicks
	for exponent := p.Y.Min; exponent <= p.Y.Max; exponent++ {
		ticks = append(ticks, plot.Tick{Value: exponent, Label: ui.Seconds(math.Pow(10, exponent-9))})
	}
	p.Y.Tick.Marker = ticks
	return template.HTML(rootplot.Render(p, chartWidth, chartHeight+20, legend...))
}

// accuracyChart draws backward errors on a logarithmic scale, whose floor stands for all below it.
func accuracyChart(rows []summary.Accuracy, allowed float64) template.HTML {
	const floor = 0.1
	height := func(ulps float64) float64 { return math.Log10(min(max(ulps, floor), 1<<52)) }
	p := newChart("degree", rows[0].Degree, rows[len(rows)-1].Degree)
	limit := &plotter.Line{XYs: plotter.XYs{{X: p.X.Min, Y: height(allowed)}, {X: p.X.Max, Y: height(allowed)}}, LineStyle: rootplot.Stroke(rootplot.Ink, 0.8)}
	limit.Dashes = []vg.Length{3, 2}
	p.Add(limit)
	curves := make([]plotter.XYs, 3)
	for _, row := range rows {
		for k, ulps := range [...]float64{row.Max, row.P99, row.Median} {
			curves[k] = append(curves[k], plotter.XY{X: float64(row.Degree), Y: height(ulps)})
		}
	}
	legend := []rootplot.Key{
		addCurve(p, "largest", curves[0], rootplot.Red), addCurve(p, "99%", curves[1], kindColours[harness.Loose]), addCurve(p, "median", curves[2], rootplot.Blue),
	}
	p.Y.Label.Text, p.Y.Min, p.Y.Max = "ulps", height(floor), math.Floor(p.Y.Max)+1
	ticks := plot.ConstantTicks{{Value: p.Y.Min, Label: fmt.Sprint("≤", floor)}}
	stride := int(p.Y.Max)/9 + 1
	for exponent := stride - 1; exponent <= int(p.Y.Max); exponent += stride {
		ticks = append(ticks, plot.Tick{Value: float64(exponent), Label: rootplot.PowerOfTen(exponent)})
	}
	p.Y.Tick.Marker = ticks
	return template.HTML(rootplot.Render(p, chartWidth, chartHeight+20, append(legend, rootplot.Key{Name: "allowed", Sample: limit})...))
}

// trendChart joins the runs that are like the reported one, and leaves the others as rings.
func trendChart(runs []trendRun, m measure) template.HTML {
	p := newChart("run", int(runs[len(runs)-1].ID), int(runs[0].ID))
	var alike, others plotter.XYs
	for i, run := range runs {
		point := plotter.XY{X: float64(run.ID), Y: m.of(run)}
		if len(run.Differences) == 0 && (run.Complete || i == 0) {
			alike = append(alike, point)
		} else {
			others = append(others, point)
		}
	}
	legend := []rootplot.Key{addCurve(p, "these settings", alike, rootplot.Blue)}
	if len(others) > 0 {
		rings := &plotter.Scatter{XYs: others, GlyphStyle: draw.GlyphStyle{Color: rootplot.Muted, Radius: 2.5, Shape: draw.RingGlyph{}}}
		p.Add(rings)
		legend = append(legend, rootplot.Key{Name: "other, or unfinished", Sample: rings})
	}
	fromZero(p, m.format)
	return template.HTML(rootplot.Render(p, 250, 170, legend...))
}

// newChart returns a plot over the whole numbers from first to last.
func newChart(axis string, first, last int) *plot.Plot {
	p := rootplot.NewPlot()
	p.X.Label.Text = axis
	p.X.Min, p.X.Max = float64(first)-0.5, float64(last)+0.5
	var ticks plot.ConstantTicks
	stride := 1 + max(0, last-first)*max(2, len(strconv.Itoa(last)))/20
	for x := last; x >= first; x -= stride {
		ticks = append(ticks, plot.Tick{Value: float64(x), Label: strconv.Itoa(x)})
	}
	p.X.Tick.Marker = ticks
	p.Add(rootplot.Grid())
	return p
}

func addCurve(p *plot.Plot, name string, points plotter.XYs, colour color.Color) rootplot.Key {
	dots := &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: colour, Radius: 2.2, Shape: draw.CircleGlyph{}}}
	p.Add(&plotter.Line{XYs: points, LineStyle: rootplot.Stroke(colour, 1.3)}, dots)
	return rootplot.Key{Name: name, Sample: dots}
}

// fromZero makes the y axis run from 0 to a round number above the data.
func fromZero(p *plot.Plot, format func(float64) string) {
	ticks := plot.ConstantTicks{{Value: 0, Label: "0"}}
	peak := p.Y.Max
	p.Y.Min, p.Y.Max = 0, 1
	if peak > 0 {
		step := rootplot.RoundStep(peak / 5.001)
		for i := range int(math.Ceil(peak/step - 1e-6)) {
			p.Y.Max = float64(i+1) * step
			ticks = append(ticks, plot.Tick{Value: p.Y.Max, Label: format(p.Y.Max)})
		}
		p.Y.Max = max(p.Y.Max, peak)
	}
	p.Y.Tick.Marker = ticks
}

func shortNumber(x float64) string {
	switch {
	case x >= 1e6:
		return fmt.Sprintf("%.4gM", x/1e6)
	case x >= 1e4:
		return fmt.Sprintf("%.4gk", x/1e3)
	default:
		return fmt.Sprintf("%.4g", x)
	}
}
