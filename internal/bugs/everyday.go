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
	if leads[0].Unseen&triage.HighDegree != 0 { // the solver does not know the degree
		return []*group{newGroup(leads, 0)}, nil
	}
	var others []*lead
	for _, it := range leads {
		if i := slices.IndexFunc(groups, func(g *group) bool { return g.explains(it) && g.degree == it.example.Degree() }); i >= 0 {
			groups[i].absorb(it)
			continue
		}
		always, err := l.probe(probeKey{it.Symptom, it.example.Degree(), it.traits, true}, budget)
		if unlessSpent(err) != nil {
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

// isAnotherBug reports whether a symptom at a lower degree is not the one at a higher: everyday polynomials
// always have it there, and never here. A solver often has a formula of its own for each low degree.
func (l *lab) isAnotherBug(symptom triage.Symptom, lower, higher int, budget *allowance) (bool, error) {
	if lower == higher || !isAnswer(symptom) || symptom.Unseen&triage.HighDegree != 0 {
		return false, nil
	}
	always, err := l.probe(probeKey{symptom, lower, 0, true}, budget)
	if !always {
		return false, err
	}
	return l.probe(probeKey{symptom, higher, 0, false}, budget)
}

// probeKey asks whether each everyday polynomial of a degree, with some usual traits, shows a symptom; or whether each does not.
type probeKey struct {
	symptom triage.Symptom
	degree  int
	traits  triage.Traits
	shows   bool
}

// probe answers by a few such polynomials.
func (l *lab) probe(key probeKey, budget *allowance) (bool, error) {
	if holds, found := l.probed[key]; found || key.degree > mostEverydayRoots {
		return holds, nil
	}
	const probes, mostTries = 10, 200
	dice, agreed := rand.New(rand.NewPCG(1, 2)), 0
	for try := 0; try < mostTries && agreed < probes; try++ {
		c, err := everydayPolynomial(dice, key.degree, key.traits&triage.ComplexRoots != 0).CaseIn(l.replay.Precision)
		if err != nil {
			return false, err
		}
		if key.traits != 0 {
			if traits := triage.TraitsOf(&c); traits&^triage.Usual != 0 || !traits.Covers(key.traits) {
				continue
			}
		}
		shows, err := l.shows(&c, key.symptom, budget)
		if err != nil || budget.isSpent() {
			return false, err
		}
		if shows != key.shows {
			break
		}
		agreed++
	}
	l.probed[key] = agreed == probes
	return agreed == probes, nil
}

// mostEverydayRoots is how many roots everydayPolynomial can tell apart.
const mostEverydayRoots = 20

// everydayPolynomial returns a product of factors with small coefficients, whose real roots have distinct sizes.
func everydayPolynomial(dice *rand.Rand, degree int, hasPairs bool) family.Polynomial {
	signed := func(n int) float64 { return float64((1 + n) * (1 - 2*dice.IntN(2))) }
	var reals []float64
	var pairs []complex128
	if hasPairs {
		for range 1 + dice.IntN(degree/2) {
			pairs = append(pairs, complex(signed(dice.IntN(3)), signed(dice.IntN(3))))
		}
	}
	for _, n := range dice.Perm(mostEverydayRoots)[:degree-2*len(pairs)] {
		reals = append(reals, signed(n)/2)
	}
	return family.Polynomial{Coef: triage.Product(signed(dice.IntN(3)), reals, pairs)}
}
