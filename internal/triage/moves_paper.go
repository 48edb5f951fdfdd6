package triage

import (
	"slices"

	"github.com/rootsweep/rootsweep/family"
)

// firstCases is how many of a family's lowest ids are always candidates: most
// bugs show on one of them, even where no chain of small steps leads there.
const firstCases = 256

// paperMoves returns the cases to try in place of one of the paper's family, the simplest first.
func paperMoves(c family.Case) []move {
	var all []family.Case
	add := func(candidate family.Case, err error) {
		if err == nil { // otherwise it is not in the family
			all = append(all, candidate)
		}
	}
	for id := range int64(firstCases) {
		add(family.Selection{M: 1, Precision: c.Precision}.Lookup(id))
		add(family.Selection{M: c.M, Precision: c.Precision}.Lookup(id))
	}
	for bits := range 8 {
		variant := family.Variant{Negative: bits&1 != 0, WideLo: bits&2 != 0, WideHi: bits&4 != 0}
		add(family.ComposeIn(c.Precision, c.M, c.Roots, variant))
		add(family.ComposeIn(c.Precision, c.M-1, c.Roots, variant))
	}
	for _, stride := range strides(c.M) {
		add(family.ComposeIn(c.Precision, c.M-stride, c.Roots, c.Variant))
	}
	for _, roots := range rootEdits(c) {
		reach := 1
		for _, root := range roots {
			reach = max(reach, root.At, -root.At)
		}
		add(family.ComposeIn(c.Precision, c.M, roots, c.Variant))
		add(family.ComposeIn(c.Precision, reach, roots, c.Variant))
	}
	slices.SortStableFunc(all, func(a, b family.Case) int { return slices.Compare(paperComplexity(&a), paperComplexity(&b)) })
	moves := make([]move, len(all))
	for i, candidate := range all {
		moves[i] = func() (specimen, bool) { return specimen{Case: candidate}, true }
	}
	return moves
}

// smallM is the largest m that steps of 1 cross soon enough.
const smallM = 16

// strides returns the longer steps that a larger m needs: with them the search bisects.
func strides(m int) (all []int) {
	for stride := 2; stride < m && m > smallM; stride *= 2 {
		all = append(all, stride)
	}
	return all
}

// rootEdits returns the roots of c, changed a little in many ways.
func rootEdits(c family.Case) [][]family.Root {
	var all [][]family.Root
	// edit adds the roots as change leaves them, uniting those that meet.
	edit := func(change func(roots []family.Root)) {
		roots := slices.Clone(c.Roots)
		change(roots)
		multiplicities := map[int]int{}
		for _, root := range roots {
			multiplicities[root.At] += root.Multiplicity
		}
		roots = roots[:0]
		for at, multiplicity := range multiplicities {
			if multiplicity > 0 {
				roots = append(roots, family.Root{At: at, Multiplicity: multiplicity})
			}
		}
		all = append(all, roots)
	}
	steps := []func(at int) int{
		func(at int) int { return at },
		func(at int) int { return at - 1 },
		func(at int) int { return at + 1 },
		func(at int) int { return at / 2 },
		func(at int) int { return max(1-c.M, min(c.M-1, at)) },
	}
	for _, stride := range strides(c.M) {
		steps = append(steps,
			func(at int) int { return at - max(-stride, min(stride, at)) },
			func(at int) int { return max(stride-c.M, min(c.M-stride, at)) })
	}
	for _, step := range steps {
		edit(func(roots []family.Root) {
			for i := range roots {
				roots[i].At = step(roots[i].At)
			}
		})
		for i := range c.Roots {
			edit(func(roots []family.Root) { roots[i].At = step(roots[i].At) })
		}
	}
	for i, root := range c.Roots {
		for _, lower := range []int{0, 1, root.Multiplicity / 2, root.Multiplicity - 2, root.Multiplicity - 1} {
			edit(func(roots []family.Root) { roots[i].Multiplicity = lower })
		}
		// A failure that needs much noise can keep it at a lower degree by
		// heaping its factors on one root.
		for j := range c.Roots {
			for _, moved := range []int{1, root.Multiplicity} {
				for lost := range 2 {
					edit(func(roots []family.Root) {
						roots[i].Multiplicity -= min(moved+lost, root.Multiplicity)
						roots[j].Multiplicity += min(moved, root.Multiplicity-lost)
					})
				}
			}
		}
	}
	return all
}

// paperComplexity is the degree, m, the number of distinct roots, their distance from 0, and last the variant.
func paperComplexity(c *family.Case) []float64 {
	distance := 0
	for _, root := range c.Roots {
		distance += max(root.At, -root.At) * root.Multiplicity
	}
	return []float64{float64(c.Degree()), float64(c.M), float64(len(c.Roots)), float64(distance), bit(c.Negative) + bit(c.WideLo) + bit(c.WideHi)}
}
