package family

import "fmt"

// MaxGeneratedDegree is the highest degree in every family but [Wilkinson] and [File]. In float32 it is 24.
const MaxGeneratedDegree = 100

// maxGeneratedDegrees has that for each precision. Beyond 24, the coefficients of [Classic] leave float32's range.
var maxGeneratedDegrees = [...]int{Float64: MaxGeneratedDegree, Float32: 24}

func (n Name) firstID(degree int) int64 { return int64(degree-1) * definitions[n].perDegree }

func (n Name) degreeOf(p Precision, id int64) (int, error) {
	if end := n.firstID(maxGeneratedDegrees[p] + 1); id < 0 || id >= end {
		return 0, fmt.Errorf("there is no case %d in %v: its ids run from 0 to %d", id, Source{Family: n, Precision: p}, end-1)
	}
	return int(id/definitions[n].perDegree) + 1, nil
}

// generate makes c the case with a valid id.
func (b *builder) generate(c *Case, name Name, id int64) {
	g := &definitions[name]
	b.dice = newDice(name, b.precision, id)
	g.build(b, int(id/g.perDegree)+1, id%g.perDegree)
	b.finish(c, name, id)
}
