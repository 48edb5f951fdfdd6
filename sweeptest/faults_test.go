package sweeptest

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solution"
)

// answer is a sound solver's, which the planted faults damage. It has all three forms.
type answer struct {
	Problem
	roots      []family.RealRoot
	points     []float64 // each as often as its multiplicity
	complex    []complex128
	enclosures []Enclosure
	err        error
}

func soundAnswer(p Problem, form judge.Form) *answer {
	c, err := family.Polynomial{Coef: p.Coef}.Case()
	a := &answer{Problem: p, roots: c.AppendRealRoots(nil), err: err}
	for i, r := range a.roots {
		a.points = append(a.points, slices.Repeat([]float64{r.Float()}, r.Multiplicity)...)
		e := Enclosure{Lo: r.Lo, Hi: r.Hi, Status: solution.Exists}
		if sharesFloats := i > 0 && a.roots[i-1].Hi >= r.Lo || i+1 < len(a.roots) && a.roots[i+1].Lo <= r.Hi; r.Multiplicity == 1 && !sharesFloats {
			e.Status = solution.Unique
		}
		if p.Lo <= r.Hi && r.Lo <= p.Hi {
			a.enclosures = append(a.enclosures, e)
		}
	}
	if form == judge.ComplexPoints {
		a.complex = judge.EstimateRoots(&c)
	}
	return a
}

func (a *answer) degree() int      { return len(a.Coef) - 1 }
func (a *answer) leading() float64 { return a.Coef[floatpoly.Degree(a.Coef)] }

func (a *answer) largestCoefficient() (largest float64) {
	for _, c := range a.Coef {
		largest = max(largest, math.Abs(c))
	}
	return largest
}

// drop removes the roots that are picked, in every form.
func (a *answer) drop(picked func(x float64) bool) {
	a.points = slices.DeleteFunc(a.points, picked)
	a.complex = slices.DeleteFunc(a.complex, func(z complex128) bool { return imag(z) == 0 && picked(real(z)) })
	a.enclosures = slices.DeleteFunc(a.enclosures, func(e Enclosure) bool { return picked(e.Lo) })
}

func (a *answer) dropLast() {
	if n := len(a.roots); n > 0 {
		a.drop(func(x float64) bool { return x >= a.roots[n-1].Lo })
	}
}

// move maps every point and every end.
func (a *answer) move(to func(x float64) float64) {
	for i, x := range a.points {
		a.points[i] = to(x)
	}
	for i, z := range a.complex {
		a.complex[i] = complex(to(real(z)), imag(z))
	}
	a.edit(func(e *Enclosure) { e.Lo, e.Hi = min(to(e.Lo), to(e.Hi)), max(to(e.Lo), to(e.Hi)) })
}

func (a *answer) edit(change func(e *Enclosure)) {
	for i := range a.enclosures {
		change(&a.enclosures[i])
	}
}

func (a *answer) hasNeighbour(x, within float64) bool {
	return slices.ContainsFunc(a.roots, func(r family.RealRoot) bool { return r.Hi < x && x-r.Lo < within*math.Abs(x) })
}

type fault func(*answer)

func when(condition func(*answer) bool, damage fault) fault {
	return func(a *answer) {
		if condition(a) {
			damage(a)
		}
	}
}

func spoil(a *answer) { a.move(func(float64) float64 { return math.NaN() }) }

var (
	// anyForm can be planted in solvers of points and of enclosures.
	anyForm = map[string]fault{
		"NaN if the constant is 0":  when(func(a *answer) bool { return a.Coef[0] == 0 }, spoil),
		"NaN on overflow":           when(func(a *answer) bool { return a.largestCoefficient() > 1e154 }, spoil),
		"NaN if c1 is 0":            when(func(a *answer) bool { return a.degree() > 1 && a.Coef[1] == 0 }, spoil),
		"crash on a leading zero":   when(func(a *answer) bool { return a.Coef[a.degree()] == 0 }, func(*answer) { panic("division by zero") }),
		"crash above degree 12":     func(a *answer) { _ = make([]int, 13)[a.degree()] },
		"give up without real root": when(func(a *answer) bool { return len(a.roots) == 0 }, func(a *answer) { a.err = errors.New("no convergence") }),
		"lose large roots":          func(a *answer) { a.drop(func(x float64) bool { return math.Abs(x) > 1e6 }) },
		"lose small roots":          func(a *answer) { a.drop(func(x float64) bool { return x != 0 && math.Abs(x) < 1e-9 }) },
		"lose negative roots":       func(a *answer) { a.drop(func(x float64) bool { return x < 0 }) },
		"lose the root 0":           func(a *answer) { a.drop(func(x float64) bool { return x == 0 }) },
		"lose close roots":          func(a *answer) { a.drop(func(x float64) bool { return a.hasNeighbour(x, 1e-3) }) },
		"lose one at degree 4":      when(func(a *answer) bool { return a.degree() == 4 }, (*answer).dropLast),
		"lose one from degree 9":    when(func(a *answer) bool { return a.degree() >= 9 }, (*answer).dropLast),
		"lose one if c0 > 0":        when(func(a *answer) bool { return a.Coef[0] > 0 }, (*answer).dropLast),
		"lose a triple root": func(a *answer) {
			a.drop(func(x float64) bool { return slices.Contains(a.roots, family.RealRoot{Lo: x, Hi: x, Multiplicity: 3}) })
		},
		"lose the smaller of far roots": func(a *answer) {
			a.drop(func(x float64) bool {
				return x != 0 && math.Abs(x) < 1e-8*max(-a.roots[0].Lo, a.roots[len(a.roots)-1].Hi)
			})
		},
		"wrong sign if the leading is negative": when(func(a *answer) bool { return a.leading() < 0 }, func(a *answer) { a.move(func(x float64) float64 { return -x }) }),
		"seven digits":                          func(a *answer) { a.move(func(x float64) float64 { return x * (1 + 1e-7) }) },
		"absolute error":                        func(a *answer) { a.move(func(x float64) float64 { return x + 1e-7 }) },
	}
	pointsOnly = map[string]fault{
		"invent a root at degree 3": when(func(a *answer) bool { return a.degree() == 3 }, func(a *answer) { a.points = append(a.points, 0.375) }),
		"float at degree 1":         when(func(a *answer) bool { return a.degree() == 1 }, func(a *answer) { a.move(func(x float64) float64 { return x * (1 + 0x1p-24) }) }),
		"an absolute tolerance": when(func(a *answer) bool { return a.degree() > 2 }, func(a *answer) {
			a.move(func(x float64) float64 { return x + math.Copysign(min(1e-13, math.Abs(x)/128), x) })
		}),
		"list each root five times": func(a *answer) { a.points = slices.Repeat(a.points, 5) },
		"cancel in a quadratic": when(func(a *answer) bool { return a.degree() == 2 && len(a.points) == 2 }, func(a *answer) {
			mean, half := a.points[0]/2+a.points[1]/2, a.points[1]/2-a.points[0]/2
			a.points = []float64{mean - half, mean + half}
		}),
	}
	complexOnly = map[string]fault{
		"lose conjugates": func(a *answer) {
			a.complex = slices.DeleteFunc(a.complex, func(z complex128) bool { return imag(z) < 0 })
		},
		"halve imaginary parts": func(a *answer) {
			for i, z := range a.complex {
				a.complex[i] = (3*z + cmplx.Conj(z)) / 4
			}
		},
	}
	enclosuresOnly = map[string]fault{
		"round inward":     func(a *answer) { a.edit(func(e *Enclosure) { e.Hi = e.Lo }) },
		"always unique":    func(a *answer) { a.edit(func(e *Enclosure) { e.Status = solution.Unique }) },
		"always rising":    func(a *answer) { a.edit(func(e *Enclosure) { e.SignDeriv = solution.Positive }) },
		"a sign at a zero": func(a *answer) { a.edit(func(e *Enclosure) { e.SignLo = solution.Negative }) },
		"reverse if negative": func(a *answer) {
			a.edit(func(e *Enclosure) {
				e.Lo, e.Hi = math.Copysign(min(math.Abs(e.Lo), math.Abs(e.Hi)), e.Lo), math.Copysign(max(math.Abs(e.Lo), math.Abs(e.Hi)), e.Hi)
			})
		},
		"lose the lower end": func(a *answer) { a.drop(func(x float64) bool { return x == a.Lo }) },
		"lose multiple roots": func(a *answer) {
			a.enclosures = slices.DeleteFunc(a.enclosures, func(e Enclosure) bool { return e.Status != solution.Unique })
		},
		"pad by a tenth": func(a *answer) { a.edit(func(e *Enclosure) { *e = Enclosure{Lo: e.Lo - 0.1, Hi: e.Hi + 0.1} }) },
		"claim the middle too": func(a *answer) {
			a.enclosures = append(a.enclosures, Enclosure{Lo: a.Lo/2 + a.Hi/2, Hi: a.Lo/2 + a.Hi/2, Status: solution.Exists})
		},
	}
	faultsOf = map[judge.Form]map[string]fault{judge.Points: pointsOnly, judge.ComplexPoints: complexOnly, judge.Enclosures: enclosuresOnly}
)

// plant returns a solver that is sound but for the named faults.
func plant(form judge.Form, names ...string) harness.Solver {
	solve := func(p Problem) *answer {
		a := soundAnswer(p, form)
		for _, name := range names {
			if damage := anyForm[name]; damage != nil {
				damage(a)
			} else {
				faultsOf[form][name](a)
			}
		}
		return a
	}
	switch form {
	case judge.Points:
		return harness.PointsFunc(func(p Problem) ([]float64, error) { a := solve(p); return a.points, a.err })
	case judge.ComplexPoints:
		return harness.ComplexPointsFunc(func(p Problem) ([]complex128, error) { a := solve(p); return a.complex, a.err })
	default:
		return harness.SolveFunc(func(p Problem) (solution.Result, error) {
			a := solve(p)
			return solution.Result{Roots: a.enclosures, Complete: true}, a.err
		})
	}
}
