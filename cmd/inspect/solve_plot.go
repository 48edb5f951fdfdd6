package main

import (
	"math"
	"strconv"

	"github.com/rootsweep/rootsweep/cmd/internal/rootplot"
	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/expr"
)

func (o *solveOptions) plotRoots(f expr.Expr, title string, result solver.Result) error {
	function, err := f.Scalar()
	if err != nil {
		return err
	}
	figure := rootplot.Figure{Title: title, Lo: approximateEnd(o.lo), Hi: approximateEnd(o.hi), F: func(x float64) float64 {
		if value := function.At(x).Value; value.IsBounded() {
			return value.Mid()
		}
		return math.NaN()
	}}
	figure.Broken = func(lo, hi float64) bool {
		return !function.Over(interval.Interval{Lo: lo, Hi: hi}, lo).Continuous
	}
	for _, e := range result.Roots {
		mark := rootplot.Plain
		if e.Status == solver.Possible || e.Unsearched {
			mark = rootplot.Undecided
		}
		figure.Enclosures = append(figure.Enclosures, rootplot.Band{Lo: e.Lo, Hi: e.Hi, Mark: mark})
	}
	return writePlot(o.plot, figure)
}

// approximateEnd returns a float near an end of the domain.
func approximateEnd(end expr.Expr) float64 {
	if constant, err := end.Scalar(); err == nil {
		return constant.At(0).Value.Mid()
	}
	infinity, _ := strconv.ParseFloat(end.String(), 64) // only "inf" and "-inf" are not functions
	return infinity
}
