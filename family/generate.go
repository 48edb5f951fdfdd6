package family

import "fmt"

// MaxGeneratedDegree is the highest degree in every family but [Wilkinson] and [File].
const MaxGeneratedDegree = 100

func (n Name) firstID(degree int) int64 { return int64(degree-1) * definitions[n].perDegree }

func (n Name) degreeOf(id int64) (int, error) {
	if end := n.firstID(MaxGeneratedDegree + 1); id < 0 || id >= end {
		return 0, fmt.Errorf("there is no case %d in the family %s: its ids run from 0 to %d", id, n, end-1)
	}
	return int(id/definitions[n].perDegree) + 1, nil
}

// generate makes c the case with a valid id.
func (b *builder) generate(c *Case, name Name, id int64) {
	g := &definitions[name]
	b.dice = newDice(name, id)
	g.build(b, int(id/g.perDegree)+1, id%g.perDegree)
	b.finish(c, name, id)
}
