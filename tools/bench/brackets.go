//go:build unix

package main

import (
	"fmt"
	"slices"

	"github.com/rootsweep/rootsweep/family"
)

// bracketWork sums the evaluations on the cases with a change of sign.
type bracketWork struct {
	Cases       int64   `json:"cases"`
	Evaluations int64   `json:"evaluations"`
	Bisection   int64   `json:"bisection_evaluations"`
	WorstRatio  float64 `json:"worst_ratio"`
}

func (w bracketWork) cell() string {
	return fmt.Sprintf("%s (%s)", twoDigits(float64(w.Evaluations)/float64(w.Bisection)), twoDigits(w.WorstRatio))
}

func (b *bench) bracketPeers() []peer {
	library := func(name, file string) peer {
		return peer{name, 1, familyDegree, []string{"--solver-lib", adapter(file), "--timeout", "100ms"}, family.Float64}
	}
	scipy := func(method string) peer {
		return peer{"SciPy `" + method + "`", 1, familyDegree, []string{"--solver-cmd", b.python + " adapters/scipy/bracket.py " + method}, family.Float64}
	}
	return []peer{
		library("GSL `bisection`", "gsl-bisection"),
		library("GSL `brent`", "gsl-brent"),
		library("GSL `falsepos`", "gsl-falsepos"),
		library("Boost `bisect`", "boost-bisect"),
		library("Boost `toms748_solve`", "boost-toms748_solve"),
		scipy("bisect"),
		scipy("brentq"),
		scipy("ridder"),
		scipy("toms748"),
	}
}

// brackets prints two tables of the solvers that find one root in a bracket.
func (b *bench) brackets() error {
	failures := [][]string{familyHeading()}
	work := [][]string{{"Solver"}}
	workFamilies := []family.Name{family.Wilkinson, family.Random}
	for _, name := range workFamilies {
		work[0] = append(work[0], "`"+name.String()+"`", "tight")
	}
	work[0] = append(work[0], "µs", "tight")

	for _, p := range b.bracketPeers() {
		failed, worked := []string{p.name}, []string{p.name}
		for _, name := range family.Names() {
			progress("%s on %v", p.name, name)
			usual, tight, err := b.sweepUsualAndTight(p, name)
			if err != nil {
				return err
			}
			failed = append(failed, grouped(usual.Failed)+" / "+grouped(tight.Failed))
			if slices.Contains(workFamilies, name) {
				worked = append(worked, usual.Brackets.cell(), tight.Brackets.cell())
			}
		}
		times, err := b.bracketTimes(p)
		if err != nil {
			return err
		}
		failures, work = append(failures, failed), append(work, append(worked, times...))
	}
	fmt.Printf("%s cases of each family.\n\nCases that fail, at the default tolerance / at a tight one:\n", grouped(b.sample))
	printTable(failures)
	fmt.Println("\nEvaluations for each of bisection's, in all (and at worst), and the median time of a call:")
	printTable(work)
	return nil
}

// bracketTimes times a peer where every case has a change of sign. In a whole family about half have none,
// so that the median would be the time of declining.
func (b *bench) bracketTimes(p peer) ([]string, error) {
	p.minDegree, p.maxDegree = 5, 5
	usual, tight, err := b.sweepUsualAndTight(p, family.Classic)
	if err != nil {
		return nil, err
	}
	if usual.Brackets.Cases != usual.Cases {
		return nil, fmt.Errorf("%s: only %d of the %d timed cases have a change of sign", p.name, usual.Brackets.Cases, usual.Cases)
	}
	return []string{usual.medianCell(), tight.medianCell()}, nil
}

func (b *bench) sweepUsualAndTight(p peer, name family.Name) (usual, tight measurement, err error) {
	s := p.cases(name, b.sample, b.seed)
	if usual, err = b.runSweep(s, 1, p.flags...); err != nil {
		return usual, tight, err
	}
	tight, err = b.runSweep(s, 1, slices.Concat(p.flags, []string{"--tol-x", "1e-16", "--tol-w", "0"})...)
	return usual, tight, err
}
