package bugs

import (
	"cmp"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/triage"
)

// lead is a case with one symptom, and the sampled cases that it stands for.
type lead struct {
	topic
	example    family.Case
	traits     triage.Traits
	complexity []float64
	origin     *sampled // from which the example was shrunk
	members    []*sampled

	isShrunk bool // as far as the last search could take it
	isGuess  bool // some members were not shrunk themselves, and are only like those that were
	isBare   bool // nothing is known of it but its kinds
}

// topic is what the failures of one entry have in common before any is shrunk.
type topic struct {
	triage.Symptom
	known bool
}

func newLead(one *sampled) *lead {
	l := &lead{origin: one, members: []*sampled{one}}
	l.setExample(one.Case)
	return l
}

// with returns a copy that is about one symptom of the case.
func (l *lead) with(symptom triage.Symptom, known bool) *lead {
	return &lead{topic: topic{symptom, known}, example: l.example, traits: l.traits &^ symptom.Unseen, complexity: l.complexity, origin: l.origin, members: []*sampled{l.origin}}
}

func (l *lead) setExample(c family.Case) {
	l.example, l.traits, l.complexity = c, triage.TraitsOf(&c)&^l.Unseen, triage.Complexity(&c)
}

// needs returns the example's traits, without those that most polynomials have.
func (l *lead) needs() triage.Traits { return l.traits &^ triage.Usual }

// explains reports whether the other has all that this one's failure needs.
func (l *lead) explains(other *lead) bool {
	return other.traits.Covers(l.traits) && l.example.Degree() <= other.example.Degree()
}

func (l *lead) absorb(other *lead) {
	l.members, l.isGuess = append(l.members, other.members...), l.isGuess || other.isGuess
}

func comparePlainness(a, b *lead) int {
	hasLeadingZero := func(l *lead) bool { return l.example.Coef[l.example.Degree()] == 0 }
	return cmp.Or(a.traits.Tier()-b.traits.Tier(), oddness(a.traits)-oddness(b.traits),
		compareBools(hasLeadingZero(a), hasLeadingZero(b)), slices.Compare(a.complexity, b.complexity))
}

func oddness(t triage.Traits) int { return (t &^ triage.Harmless).Weight() }

// partition divides a list by a key, and keeps the order within the parts and of their first members.
func partition[T any, K comparable](list []T, keyOf func(T) K) (parts [][]T) {
	places := map[K]int{}
	for _, item := range list {
		place, found := places[keyOf(item)]
		if !found {
			place, places[keyOf(item)], parts = len(parts), len(parts), append(parts, nil)
		}
		parts[place] = append(parts[place], item)
	}
	return parts
}
