//go:build unix

package main

import (
	"fmt"
	"slices"

	"github.com/rootsweep/rootsweep/family"
)

// peer is a solver, with the degrees that it takes.
type peer struct {
	name                 string
	minDegree, maxDegree int
	flags                []string
	precision            family.Precision
}

func adapter(name string) string { return "bin/adapters/" + name + ".so" }

func (b *bench) allPeers() []peer {
	return []peer{
		{"rootsweep `precise`", 1, familyDegree, []string{"--eval", "precise"}, family.Float64},
		{"Arb", 1, familyDegree, []string{"--solver-lib", adapter("arb-roots"), "--timeout", "1m"}, family.Float64},
		{"PARI", 1, familyDegree, []string{"--solver-cmd", b.gp + " -q -f adapters/pari/polrootsreal.gp"}, family.Float64},
		{"numpy", 1, familyDegree, []string{"--solver-cmd", b.python + " adapters/numpy/roots.py"}, family.Float64},
		// It hangs on some cases, and takes microseconds on the rest.
		{"GSL general", 1, familyDegree, []string{"--solver-lib", adapter("gsl-general"), "--timeout", "100ms"}, family.Float64},
		{"Eigen", 1, familyDegree, []string{"--solver-lib", adapter("eigen-solver"), "--timeout", "100ms"}, family.Float64},
		{"GSL cubic", 3, 3, []string{"--solver-lib", adapter("gsl-cubic")}, family.Float64},
		{"Boost cubic", 3, 3, []string{"--solver-lib", adapter("boost-cubic")}, family.Float64},
		{"Boost quartic", 4, 4, []string{"--solver-lib", adapter("boost-quartic")}, family.Float64},
		{"Imath cubic", 3, 3, []string{"--solver-lib", adapter("imath-cubic")}, family.Float64},
		{"Eigen, float", 1, familyDegree, []string{"--solver-lib", adapter("eigen-solver-float"), "--timeout", "100ms"}, family.Float32},
		{"Imath cubic, float", 3, 3, []string{"--solver-lib", adapter("imath-cubic-float")}, family.Float32},
	}
}

// grossError is a backward error at which an answer is wrong, and not just inaccurate.
const grossError = 0.001

// cases returns the sample of a family that a peer gets.
func (p peer) cases(name family.Name, sample int64, seed uint64) family.Selection {
	s := family.Selection{Family: name, M: familyM, MinDegree: p.minDegree, MaxDegree: p.maxDegree, Sample: sample, Seed: seed, Precision: p.precision}
	if name.TakesM() {
		s.MaxDegree = min(s.MaxDegree, family.DefaultMaxDegree(s.M, s.Precision))
	}
	return s
}

func familyHeading() []string {
	heading := []string{"Solver"}
	for _, name := range family.Names() {
		heading = append(heading, "`"+name.String()+"`")
	}
	return heading
}

// peers prints three tables of solvers by families.
func (b *bench) peers() error {
	heading := familyHeading()
	failures, accuracy, times := [][]string{heading}, [][]string{heading}, [][]string{heading}
	for _, p := range b.allPeers() {
		failed, accurate, timed := []string{p.name}, []string{p.name}, []string{p.name}
		for _, name := range family.Names() {
			progress("%s on %v", p.name, name)
			s := p.cases(name, b.sample, b.seed)
			m, err := b.runSweep(s, 1, p.flags...)
			gross := m
			if err == nil && m.Failed > 0 {
				gross, err = b.runSweep(s, 1, slices.Concat(p.flags, []string{"--ulps", fmt.Sprint(grossError / p.precision.Ulp())})...)
			}
			if err != nil {
				return err
			}
			failed, timed = append(failed, failureCell(m, gross)), append(timed, m.medianCell())
			if a := m.Accuracy; a != nil {
				accurate = append(accurate, twoDigits(a.P50)+" / "+twoDigits(a.P99))
			}
		}
		failures, times = append(failures, failed), append(times, timed)
		if len(accurate) == len(heading) {
			accuracy = append(accuracy, accurate)
		}
	}
	fmt.Printf("%s cases of each family.\n\nCases that fail, and in brackets those that are wrong:\n", grouped(b.sample))
	printTable(failures)
	fmt.Println("\nBackward error in ulps, median / 99th percentile:")
	printTable(accuracy)
	fmt.Println("\nMedian time of a case, in µs:")
	printTable(times)
	return nil
}

func failureCell(usual, gross measurement) string {
	if usual.Failed == 0 {
		return "0"
	}
	return fmt.Sprintf("%s (%s)", grouped(usual.Failed), grouped(gross.Failed))
}

func twoDigits(x float64) string {
	if 10 <= x && x < 1e5 {
		return grouped(int64(x + 0.5))
	}
	return fmt.Sprintf("%.2g", x)
}
