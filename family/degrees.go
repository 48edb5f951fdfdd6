package family

import "sort"

// CasesByDegree returns how many of the plan's cases have each degree, from 0 to the
// selection's MaxDegree. Except in a [List], the positions are in that order.
func (p *Plan) CasesByDegree() []int64 {
	cases := make([]int64, p.selection.MaxDegree+1)
	degreeOf := func(id int64) int {
		degree, _ := p.selection.DegreeOf(id) // a plan's ids are valid
		return degree
	}
	if p.selection.Family == File {
		for id := range p.IDs(Range{End: p.length}) {
			cases[degreeOf(id)]++
		}
		return cases
	}
	var start int64
	for degree := p.selection.MinDegree; degree < len(cases); degree++ {
		cases[degree] = int64(sort.Search(int(p.length-start), func(i int) bool { return degreeOf(p.from(start+int64(i))()) > degree }))
		start += cases[degree]
	}
	return cases
}
