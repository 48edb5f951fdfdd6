package rootplot

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

type bandStyle struct {
	name string
	fill color.Color
}

var bandStyles = [...]bandStyle{
	Plain:     {"enclosure", color.RGBA{0xa9, 0xcb, 0xf5, 0xff}},
	Undecided: {"undecided", color.RGBA{0xf7, 0xd8, 0x8b, 0xff}},
	Wrong:     {"enclosure at fault", color.RGBA{0xf6, 0xb4, 0xae, 0xff}},
	outside:   {"outside the domain", color.RGBA{0xe9, 0xec, 0xf0, 0xff}},
}

// Thumbnail fills c.
func (s bandStyle) Thumbnail(c *draw.Canvas) {
	c.SetColor(s.fill)
	c.Fill(c.Path())
}

// bands draws enclosures over the whole height of a plot.
type bands struct {
	enclosures []Band
	view       window
}

// Plot paints columns half a point wide, each with the gravest mark that
// touches it, so that a flood of enclosures makes no larger a file than a few.
func (b bands) Plot(c draw.Canvas, p *plot.Plot) {
	const columnWidth, overhang = 0.5, 2
	toCanvas, _ := p.Transforms(&c)
	columns := make([]int, int(c.Size().X/columnWidth)) // 1+Mark, or 0 for none
	column := func(x float64) int {
		fraction := math.Max(0, math.Min(1, b.view.fraction(x)))
		return int((toCanvas(fraction) - c.Min.X) / columnWidth)
	}
	for _, e := range b.enclosures {
		if !b.shows(e) {
			continue
		}
		for i := max(0, column(e.Lo)-overhang); i <= min(len(columns)-1, column(e.Hi)+overhang); i++ {
			columns[i] = max(columns[i], 1+int(e.Mark))
		}
	}
	for start, end := 0, 0; start < len(columns); start = end {
		for end < len(columns) && columns[end] == columns[start] {
			end++
		}
		if columns[start] != 0 {
			band := c
			band.Min.X, band.Max.X = c.Min.X+vg.Length(start)*columnWidth, c.Min.X+vg.Length(end)*columnWidth
			bandStyles[columns[start]-1].Thumbnail(&band)
		}
	}
}

func (b bands) shows(e Band) bool { return e.Lo <= e.Hi && e.Lo <= b.view.hi && b.view.lo <= e.Hi }

func (b bands) legend() []Key {
	var keys []Key
	for mark, style := range bandStyles {
		if slices.ContainsFunc(b.enclosures, func(e Band) bool { return e.Mark == Mark(mark) && b.shows(e) }) {
			keys = append(keys, Key{style.name, style})
		}
	}
	return keys
}

type zeroLine struct{}

func (zeroLine) Plot(c draw.Canvas, p *plot.Plot) {
	_, toCanvas := p.Transforms(&c)
	c.StrokeLine2(Stroke(Muted, 0.6), c.Min.X, toCanvas(0), c.Max.X, toCanvas(0))
}

// witnessLines draws a dashed line at each place.
type witnessLines struct {
	places []float64
	view   window
}

var witnessPen = draw.LineStyle{Color: Red, Width: 0.9, Dashes: []vg.Length{3, 2}}

func (w witnessLines) Plot(c draw.Canvas, p *plot.Plot) {
	toCanvas, _ := p.Transforms(&c)
	for _, place := range w.places {
		if w.view.holds(place) {
			x := toCanvas(w.view.fraction(place))
			c.StrokeLine2(witnessPen, x, c.Min.Y, x, c.Max.Y)
		}
	}
}

func (w witnessLines) legend() []Key {
	if !slices.ContainsFunc(w.places, w.view.holds) {
		return nil
	}
	return []Key{witnessKey}
}

var witnessKey = Key{"witness", &plotter.Line{LineStyle: witnessPen}}
