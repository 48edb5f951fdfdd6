package family

import (
	"math"
	"math/bits"

	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// dice are the random choices of one case, a pure function of its family, precision and id.
// Stored ids depend on every roll, and on their order.
type dice struct {
	state     uint64
	precision Precision
}

func newDice(name Name, p Precision, id int64) dice {
	return dice{count.Mix(count.Mix(uint64(p)<<8|uint64(name)) + uint64(id)), p}
}

func (d *dice) roll() uint64 {
	d.state += count.Golden
	return count.Mix(d.state)
}

// between returns a whole number from lo to hi.
func (d *dice) between(lo, hi int) int {
	n, _ := bits.Mul64(d.roll(), uint64(hi-lo+1))
	return lo + int(n)
}

// oneIn is true one time in n.
func (d *dice) oneIn(n int) bool { return d.between(1, n) == 1 }

// sign returns −1 or 1.
func (d *dice) sign() float64 { return math.Float64frombits(math.Float64bits(-1) ^ d.roll()&(1<<63)) }

// whole returns a whole number from −most to most.
func (d *dice) whole(most int) float64 { return float64(d.between(-most, most)) }

// nonzero is like whole, but never returns 0.
func (d *dice) nonzero(most int) float64 { return d.sign() * float64(d.between(1, most)) }

// mantissa returns a number from 1 up to 2, with as many random bits as the precision holds.
func (d *dice) mantissa() float64 {
	unused := uint(53-d.precision.Bits()) % 64 // the remainder spares the shifts a test
	return math.Float64frombits(1023<<52 | d.roll()>>12>>unused<<unused)
}

// uniform returns a number between −1 and 1 that is not 0, and whose last bit is
// random however small it is.
func (d *dice) uniform() float64 {
	return d.sign() * d.mantissa() * floatpoly.PowerOfTwo(-1-bits.LeadingZeros64(d.roll()))
}

// oneOf returns one of the choices.
func oneOf[T any](d *dice, choices ...T) T { return choices[d.between(0, len(choices)-1)] }
