package family

import (
	"fmt"
	"iter"
	"slices"
	"sort"

	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/qtable"
)

// The products q1(−x)·x^e0·q2(x) are numbered by degree, then by the degree of
// q1, then by that of q2, then by q1's number in the table, then by q2's.
// A case's id is eight times its product's number, plus its variant.

// maxM keeps roots within the table's 32 bits.
const maxM = 1 << 30

// block is a run of products whose three parts have the same degrees.
type block struct {
	first, size       int64 // in products
	rights            int64 // how many q2 there are
	left, zero, right int   // the degrees of q1, x^e0 and q2
}

// blocks yields the blocks of one degree in order.
func blocks(m, degree int) iter.Seq[block] {
	return func(yield func(block) bool) {
		polys := make([]int64, degree+1)
		for d := range polys {
			polys[d] = count.Multisets(m, d)
		}
		first := firstID(m, degree) / variants
		for left := 0; left <= degree; left++ {
			for right := 0; left+right <= degree; right++ {
				b := block{first, polys[left] * polys[right], polys[right], left, degree - left - right, right}
				if !yield(b) {
					return
				}
				first += b.size
			}
		}
	}
}

// firstID returns the number of cases of lower degree, or count.Overflow.
// Degree j has C(2m+j, j) products, and these sum to one binomial.
func firstID(m, degree int) int64 {
	return count.Mul(variants, count.Binomial(2*int64(m)+int64(degree), degree-1)-1)
}

// checkNumbering returns an error unless the cases up to a degree have exact
// coefficients and ids that fit in 63 bits.
func checkNumbering(m, degree int, p Precision) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if m > maxM {
		return fmt.Errorf("m=%d needs a table too large for memory: lower m", m)
	}
	if most := int64(1)<<p.Bits() - 1; int64(m) > most {
		return fmt.Errorf("m=%d has domains whose ends are not exact in %v: the highest m is %d", m, p, most)
	}
	if limit := qtable.MaxDegreeIn(m, p.Bits()); m >= 1 && degree > limit {
		return fmt.Errorf("m=%d with degree %d has coefficients that are not exact in %v: the highest degree for this m is %d", m, degree, p, limit)
	}
	if err := qtable.CheckExact(m, degree); err != nil {
		return err
	}
	if firstID(m, degree+1) == count.Overflow {
		return fmt.Errorf("m=%d with degree %d has more cases than fit in 63 bits: lower m or the degree", m, degree)
	}
	return nil
}

// paperDegree is the highest degree of the sweep in the paper.
const paperDegree = 20

// DefaultMaxDegree returns the highest degree, up to the paper's 20, at which the paper's family
// is exact for an m and a precision. It is 1 for an m that has no cases.
func DefaultMaxDegree(m int, p Precision) int {
	return min(max(qtable.MaxDegreeIn(m, p.Bits()), 1), paperDegree)
}

// DegreeOf returns the degree of a case of the paper's family, or an error if there is no such case.
func DegreeOf(m int, id int64) (int, error) { return degreeOf(m, Float64, id) }

func degreeOf(m int, p Precision, id int64) (int, error) {
	if err := checkNumbering(m, 1, p); err != nil {
		return 0, err
	}
	if id < 0 {
		return 0, fmt.Errorf("there is no case %d: ids start at 0", id)
	}
	degree, limit := 1, qtable.MaxDegreeIn(m, p.Bits())
	for ; degree <= limit; degree++ {
		end := firstID(m, degree+1)
		if end == count.Overflow {
			break
		}
		if id < end {
			return degree, nil
		}
	}
	return 0, fmt.Errorf("there is no case %d for %v: the last id is %d, of degree %d", id, Source{Wilkinson, m, p}, firstID(m, degree)-1, degree-1)
}

// Lookup returns the case of the paper's family with the given id. It needs no table.
// [Selection.Lookup] does the same in any precision.
func Lookup(m int, id int64) (Case, error) { return lookup(m, Float64, id) }

func lookup(m int, p Precision, id int64) (Case, error) {
	degree, err := degreeOf(m, p, id)
	if err != nil {
		return Case{}, err
	}
	var b block
	for b = range blocks(m, degree) {
		if id/variants < b.first+b.size {
			break
		}
	}
	var c Case
	(&Family{m: m, blocks: []block{b}}).Assembler().Assemble(&c, id)
	c.Precision = p
	return c, nil
}

// fillRoots turns as many zeros as the block's degree into the roots of one of its
// products, rising and repeated by multiplicity.
func (b *block) fillRoots(zeros []int, m int, product int64) {
	left, right := zeros[:b.left], zeros[b.left+b.zero:]
	unrank(left, m, (product-b.first)/b.rights)
	unrank(right, m, (product-b.first)%b.rights)
	slices.Reverse(left)
	for i := range left {
		left[i] = -left[i]
	}
}

// Compose returns the case that has the given roots, with its id. The roots may
// come in any order, and those of multiplicity 0 are ignored.
func Compose(m int, roots []Root, v Variant) (Case, error) { return ComposeIn(Float64, m, roots, v) }

// ComposeIn is [Compose] for any precision. A product has the same id in all that hold it.
func ComposeIn(p Precision, m int, roots []Root, v Variant) (Case, error) {
	var all, left, right []int
	for _, r := range roots {
		if r.At < -m || r.At > m || r.Multiplicity < 0 {
			return Case{}, fmt.Errorf("no case of m=%d has the root %d with multiplicity %d", m, r.At, r.Multiplicity)
		}
		if r.Multiplicity > 0 {
			if err := checkNumbering(m, int(count.Add(int64(len(all)), int64(r.Multiplicity))), p); err != nil {
				return Case{}, err
			}
		}
		all = append(all, slices.Repeat([]int{r.At}, r.Multiplicity)...)
	}
	if err := checkNumbering(m, len(all), p); err != nil {
		return Case{}, err
	}
	slices.Sort(all)
	for _, r := range all {
		if r < 0 {
			left = append(left, -r)
		} else if r > 0 {
			right = append(right, r)
		}
	}
	slices.Reverse(left)
	var b block
	for b = range blocks(m, len(all)) {
		if b.left == len(left) && b.right == len(right) {
			break
		}
	}
	product := b.first + rank(left)*b.rights + rank(right)
	return lookup(m, p, product*variants+v.number())
}

// rank returns the table's number for the polynomial with these rising roots.
func rank(roots []int) int64 {
	var n int64
	for i, r := range roots {
		n += count.Multisets(r-1, i+1)
	}
	return n
}

// unrank is the inverse of rank.
func unrank(roots []int, m int, n int64) {
	for i := len(roots) - 1; i > 0; i-- {
		below := sort.Search(m, func(r int) bool { return count.Multisets(r+1, i+1) > n })
		roots[i] = below + 1
		n -= count.Multisets(below, i+1)
	}
	if len(roots) > 0 {
		roots[0] = int(n) + 1
	}
}
