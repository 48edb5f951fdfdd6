package family

import (
	"math"
	"slices"
	"sort"

	"github.com/rootsweep/rootsweep/qtable"
)

// Family holds the table of the paper's family for one m, up to some degree. It is read-only, so any
// number of goroutines may share it.
type Family struct {
	m      int
	table  *qtable.Table // nil for a few cases of a wide family
	blocks []block
}

// New builds the family of m up to maxDegree.
func New(m, maxDegree int) (*Family, error) {
	if err := checkNumbering(m, maxDegree, Float64); err != nil {
		return nil, err
	}
	table, err := qtable.New(m, maxDegree)
	if err != nil {
		return nil, err
	}
	return withTable(m, maxDegree, table), nil
}

func withTable(m, maxDegree int, table *qtable.Table) *Family {
	f := &Family{m: m, table: table}
	for d := 1; d <= maxDegree; d++ {
		f.blocks = slices.AppendSeq(f.blocks, blocks(m, d))
	}
	return f
}

// maxCoef is the most coefficients that a case has: m = 1 allows degree 56.
const maxCoef = 57

// Assembler builds cases from the table. Each goroutine needs its own.
// It is quickest when ids rise.
type Assembler struct {
	family    *Family
	precision Precision
	block     block // that of the last case
	// The last product, which eight ids in a row share.
	product int64
	coef    [maxCoef + 2]float64 // two to spare, for last carries of 0
	roots   []Root

	fetched float64 // is only written, so that loads start early
}

// Assembler returns a new assembler.
func (f *Family) Assembler() *Assembler {
	return &Assembler{family: f, product: -1, roots: make([]Root, 0, maxCoef)}
}

// Assemble makes c the case with the given id, reusing c's slices. It panics if
// the id is not in the family.
func (a *Assembler) Assemble(c *Case, id int64) {
	c.setID(a.family.m, a.precision, id)
	sign := float64(1 - 2*bit(c.Negative))
	if product := id / variants; product != a.product {
		a.multiply(product, sign)
	}
	coef := a.coef[:a.block.left+a.block.zero+a.block.right+1]
	if coef[len(coef)-1] != sign {
		for k, v := range coef {
			coef[k] = 0 - v // unlike -v, never −0
		}
	}
	c.Roots, c.Coef = append(c.Roots[:0], a.roots...), append(c.Coef[:0], coef...)
}

// multiply sets coef to ±q1(−x)·x^e0·q2(x), with the given leading coefficient, and roots to its roots.
func (a *Assembler) multiply(product int64, leading float64) {
	f, b := a.family, &a.block
	if product < b.first || product >= b.first+b.size {
		*b = f.blocks[sort.Search(len(f.blocks), func(i int) bool { return product < f.blocks[i].first+f.blocks[i].size })]
	}
	a.product = product
	if f.table == nil {
		a.multiplyOut(product, leading)
		return
	}
	i, j := divide(product-b.first, b.rights)
	// In a sample these miss the cache. Asked for together, they wait together.
	q1, q2 := f.table.Coef(b.left, i), f.table.Coef(b.right, j)
	a.fetched = q1[0] + q1[b.left] + q2[0] + q2[b.right]
	factors1, factors2 := f.table.Factors(b.left, i), f.table.Factors(b.right, j)

	roots, zeros := a.roots[:len(factors1)+1+len(factors2)], min(b.zero, 1)
	for k, factor := range factors1 {
		roots[len(factors1)-1-k] = Root{-int(factor.Root), int(factor.Power)}
	}
	roots[len(factors1)] = Root{0, b.zero}
	for k, factor := range factors2 {
		roots[len(factors1)+zeros+k] = Root{int(factor.Root), int(factor.Power)}
	}
	a.roots = roots[:len(roots)-1+zeros]

	// Every term and partial sum below is an integer no larger than a coefficient of (x+m)^d, and therefore exact.
	clear(a.coef[:b.left+b.zero+b.right+1])
	sign := leading * float64(1-2*(b.left&1)) // q1(−x) has the leading coefficient (−1)^left
	for k := 0; k < len(q1); k, sign = k+3, -sign {
		var c1, c2 float64
		if k+1 < len(q1) {
			c1 = q1[k+1]
		}
		if k+2 < len(q1) {
			c2 = q1[k+2]
		}
		addProduct(a.coef[b.zero+k:], q2, sign*q1[k], -sign*c1, sign*c2)
	}
}

// addProduct adds q(x)·(c0 + c1·x + c2·x²) to a sum that has no more terms than q. One term at a time would
// take three times the traffic to memory.
func addProduct(sum, q []float64, c0, c1, c2 float64) {
	var next, afterNext float64
	for n, v := range sum[:len(q)] {
		sum[n], next, afterNext = v+c0*q[n]+next, afterNext+c1*q[n], c2*q[n]
	}
	sum[len(q)], sum[len(q)+1] = next+0, afterNext+0 // never −0
}

// multiplyOut does the same from the roots, one factor at a time. Every partial
// product has smaller coefficients than (x+m)^d, and is therefore exact.
func (a *Assembler) multiplyOut(product int64, leading float64) {
	var buffer [maxCoef]int
	all := buffer[:a.block.left+a.block.zero+a.block.right]
	a.block.fillRoots(all, a.family.m, product)
	a.coef[0], a.roots = leading, a.roots[:0]
	for n, r := range all {
		a.coef[n+1] = 0
		for k := n + 1; k > 0; k-- {
			a.coef[k] = a.coef[k-1] - float64(r)*a.coef[k]
		}
		a.coef[0] = 0 - float64(r)*a.coef[0]
		if n == 0 || r != a.roots[len(a.roots)-1].At {
			a.roots = append(a.roots, Root{At: r})
		}
		a.roots[len(a.roots)-1].Multiplicity++
	}
}

// divide uses 32 bits where it can, which is several times quicker on some processors.
func divide(a, b int64) (quotient, remainder int) {
	if a|b <= math.MaxUint32 {
		return int(uint32(a) / uint32(b)), int(uint32(a) % uint32(b))
	}
	return int(a / b), int(a % b)
}
