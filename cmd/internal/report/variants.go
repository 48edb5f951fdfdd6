package report

import (
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/casehash"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// variants groups failing cases by their polynomial. Variants differ only in its sign, their
// domain or their tolerances, and mostly fail together: the paper's family has eight of each.
type variants struct {
	// detailed has, for each kind, the cases whose details are stored, by rising id.
	detailed [harness.NumKinds][]variant
	keep     int // how many those are, at most

	polynomials [harness.NumKinds]int64
	seen        map[casehash.Hash]harness.KindSet
	last        casehash.Hash
	overflowed  bool      // seen is full, so some polynomials were not counted
	signed      []float64 // keyOf's buffer
}

type variant struct {
	id         int64
	polynomial casehash.Hash
}

// keyOf hashes the coefficients, whichever their overall sign.
func (v *variants) keyOf(coef []float64) casehash.Hash {
	sign := math.Copysign(1, coef[slices.IndexFunc(coef, func(c float64) bool { return c != 0 })])
	v.signed = v.signed[:0]
	for _, c := range coef {
		v.signed = append(v.signed, sign*c)
	}
	return casehash.Of(family.Polynomial{Coef: v.signed})
}

// mostRemembered bounds the memory of a run with millions of failures.
const mostRemembered = 400_000

// add takes the failing cases by rising id.
func (v *variants) add(c *family.Case, kinds harness.KindSet) {
	key := v.keyOf(c.Coef)
	if v.seen == nil {
		v.seen = map[casehash.Hash]harness.KindSet{}
	}
	if c.M > 0 { // the variants of a product are neighbours, so they need no long memory
		if key != v.last {
			clear(v.seen)
		}
		v.last = key
	}
	for kind := range kinds.All() {
		if len(v.detailed[kind]) < v.keep {
			v.detailed[kind] = append(v.detailed[kind], variant{c.ID, key})
		}
	}
	before, known := v.seen[key]
	if !known && len(v.seen) == mostRemembered {
		v.overflowed = true
		return
	}
	v.seen[key] = before | kinds
	for kind := range (kinds &^ before).All() {
		v.polynomials[kind]++
	}
}

// count says how many distinct polynomials fail in one way.
func (v *variants) count(kind harness.Kind) string {
	if v.overflowed {
		return "≥ " + ui.Count(max(v.polynomials[kind], 1))
	}
	return ui.Count(v.polynomials[kind])
}

// groups returns the ids of each polynomial whose failures of one kind have stored details.
func (v *variants) groups(kind harness.Kind) (groups [][]int64) {
	index := map[casehash.Hash]int{}
	for _, c := range v.detailed[kind] {
		i, known := index[c.polynomial]
		if !known {
			i, index[c.polynomial], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], c.id)
	}
	return groups
}
