package bugs

import (
	"math/rand/v2"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/triage"
)

// groupEveryday groups shrunk leads that need nothing but signs or a degree. A fault such as a wrong branch
// for c₀ > 0 leaves leads of many such sorts, so a sort is a group of its own only if it accounts for its failures.
func (l *lab) groupEveryday(leads []*lead, budget *allowance) (groups []*group, _ error) {
	var others []*lead
	for _, it := range leads {
		if i := slices.IndexFunc(groups, func(g *group) bool { return g.explains(it) && g.degree == it.example.Degree() }); i >= 0 {
			groups[i].absorb(it)
			continue
		}
		always, err := l.alwaysFails(it, budget)
		if err != nil {
			return nil, err
		}
		if always {
			groups = append(groups, &group{lead: it, needs: it.traits, degree: it.example.Degree()})
		} else {
			others = append(others, it)
		}
	}
	if len(others) > 0 {
		groups = append(groups, newGroup(others, 0))
	}
	return groups, nil
}

// alwaysFails reports whether each of some polynomials with the lead's degree and signs has its symptom.
func (l *lab) alwaysFails(it *lead, budget *allowance) (bool, error) {
	const probes, mostTries = 10, 400
	dice, failed := rand.New(rand.NewPCG(1, 2)), 0
	for try := 0; try < mostTries && failed < probes; try++ {
		c, err := everydayPolynomial(dice, it.example.Degree(), it.traits&triage.ComplexRoots != 0).CaseIn(it.example.Precision)
		if traits := triage.TraitsOf(&c); err != nil || traits&^triage.Usual != 0 || !traits.Covers(it.traits) {
			continue
		}
		if shows, err := l.shows(&c, it.Symptom, budget); !shows || budget.isSpent() {
			return false, unlessSpent(err)
		}
		failed++
	}
	return failed == probes, nil
}

// everydayPolynomial returns a product of factors with small coefficients.
func everydayPolynomial(dice *rand.Rand, degree int, hasPairs bool) family.Polynomial {
	small := func(n int) float64 { return float64((1 + dice.IntN(n)) * (1 - 2*dice.IntN(2))) }
	var reals []float64
	var pairs []complex128
	if hasPairs {
		for range 1 + dice.IntN(degree/2) {
			pairs = append(pairs, complex(small(3), small(3)))
		}
	}
	for range degree - 2*len(pairs) {
		reals = append(reals, small(16)/2)
	}
	return family.Polynomial{Coef: triage.Product(small(3), reals, pairs)}
}
