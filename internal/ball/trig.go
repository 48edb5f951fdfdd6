package ball

import (
	"math"
	"math/big"

	"github.com/rootsweep/rootsweep/internal/round"
)

// π/2 is halfPiHead + halfPiTail, to 160 bits.
const halfPiHead = 0x1.921fb54442d18p+0

var (
	halfPiTail = Ball{0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110, 0x1p-163}
	halfPi     = halfPiTail.Add(Exact(halfPiHead))
)

// twoOverPi is 2^twoOverPiBits·2/π, rounded down.
var twoOverPi, _ = new(big.Int).SetString(""+
	"a2f9836e4e441529fc2757d1f534ddc0db6295993c439041fe5163abdebbc561b7246e3a424dd2e0"+
	"06492eea09d1921cfe1deb1cb129a73ee88235f52ebb4484e99c7026b45f7e413991d639835339f4"+
	"9c845f8bbdf9283b1ff897ffde05980fef2f118b5a0a6d1f6d367ecf27cb09b74f463f669e5fea2d"+
	"7527bac7ebe5f17b3d0739f78a5292ea6bfb5fb11f8d5d0856033046fc7b6babf0cfbc209af4361d", 16)

const twoOverPiBits = 1280

// Pi returns π.
func Pi() Ball { return halfPi.Scale(1) }

// Angle is Quarters·π/2 + Rest, modulo 4π, with Rest about π/4 at most.
type Angle struct {
	Quarters int // from 0 to 7
	Rest     Ball
}

// Reduce takes the nearest multiple of π/2 out of a.
func (a Ball) Reduce() Angle {
	var angle Angle
	switch size := math.Abs(a.Hi); {
	case !a.Known():
		return Angle{Rest: Unknown()}
	case size <= math.Pi/4:
		return Angle{Rest: a}
	case size <= 0x1p30:
		// The large terms are exact floats and cancel first, so that the
		// radius is relative to what is left.
		k := math.RoundToEven(a.Hi * (2 / math.Pi))
		product, err := round.TwoProduct(k, halfPiHead)
		angle = Angle{int(k) & 7, Exact(a.Hi).Sub(Exact(product)).Sub(Exact(err)).Sub(halfPiTail.Mul(Exact(k)))}
	default:
		angle = reduceHuge(a.Hi)
	}
	angle.Rest = angle.Rest.Add(Ball{Hi: a.Lo, Radius: a.Radius})
	if math.Abs(angle.Rest.Hi) > 0.8 { // the low part of a huge number is an angle in itself
		again := angle.Rest.Reduce()
		return Angle{(angle.Quarters + again.Quarters) & 7, again.Rest}
	}
	return angle
}

// reduceHuge multiplies x by 2/π in integers (Payne and Hanek).
func reduceHuge(x float64) Angle {
	const wordBits, words = 48, 4
	const fractionBits = wordBits * words
	mantissa, exp := math.Frexp(x)
	// turns is x·2/π in fixed point. Cutting 2/π short costs less than
	// 2^(1024-twoOverPiBits), and the shift less than 2^-fractionBits.
	turns := big.NewInt(int64(mantissa * 0x1p53))
	turns.Mul(turns, twoOverPi).Rsh(turns, uint(twoOverPiBits+53-exp-fractionBits))
	var fraction Ball
	word, mask := new(big.Int), big.NewInt(1<<wordBits-1)
	// Balanced digits, lowest first, keep a fraction just below a whole number
	// from cancelling.
	carry := int64(0)
	for range words {
		digit := word.And(turns, mask).Int64() + carry
		carry = (digit + 1<<(wordBits-1)) >> wordBits
		fraction = fraction.Add(Exact(float64(digit - carry<<wordBits))).Scale(-wordBits)
		turns.Rsh(turns, wordBits)
	}
	quarters := int(word.And(turns, mask).Int64()+carry) & 7
	return Angle{quarters, fraction.widen(2.0 / (1 << fractionBits)).Mul(halfPi)}
}

// rotation is the sine and cosine of one angle.
type rotation struct{ sin, cos Ball }

func smallRotation(r Ball, head int) rotation {
	square := r.Mul(r)
	return rotation{sinSeries.sum(square, head).Mul(r), cosSeries.sum(square, head)}
}

// then is the rotation by the sum of the two angles.
func (p rotation) then(q rotation) rotation {
	return rotation{p.sin.Mul(q.cos).Add(p.cos.Mul(q.sin)), p.cos.Mul(q.cos).Sub(p.sin.Mul(q.sin))}
}

// rotations holds the rotation by j/steps at index j, to just beyond π/4.
var rotations = func() (table [53]rotation) {
	table[0].cos = Exact(1)
	step := smallRotation(Exact(1.0/steps), fullHead)
	for j := 1; j < len(table); j++ {
		table[j] = table[j-1].then(step)
	}
	return table
}()

// SinCos returns the sine and cosine of the angle.
func (a Angle) SinCos() (sin, cos Ball) {
	size := a.Rest.Abs()
	j := math.RoundToEven(size.Hi * steps)
	if !(j < float64(len(rotations))) {
		return Unknown(), Unknown()
	}
	r := smallRotation(size.Sub(Exact(j/steps)), 3)
	if j > 0 {
		r = r.then(rotations[int(j)])
	}
	if a.Rest.Hi < 0 {
		r.sin = r.sin.Neg()
	}
	for range a.Quarters % 4 {
		r = rotation{r.cos, r.sin.Neg()}
	}
	return r.sin, r.cos
}

// SinCos returns the sine and cosine of a.
func (a Ball) SinCos() (sin, cos Ball) { return a.Reduce().SinCos() }

// Tan returns the tangent of a.
func (a Ball) Tan() Ball {
	sin, cos := a.SinCos()
	return sin.Div(cos)
}

// Atan returns the arc tangent of a.
func (a Ball) Atan() Ball {
	switch {
	case !a.Known():
		return Unknown()
	case a.Hi < 0:
		return a.Neg().Atan().Neg()
	case a.Hi > 2 && a.mig() > 1:
		return halfPi.Sub(Exact(1).Div(a).Atan())
	}
	// Whatever the guess, d is tan(atan(a) - guess). That difference is less
	// than π in magnitude, and less than π/2 if its cosine is positive, as the
	// denominator then is. It is then atan d, which is within |d|³ of d.
	guess := min(max(math.Atan(a.Hi), 0), 1.5)
	sin, cos := Exact(guess).SinCos()
	denominator := cos.Add(a.Mul(sin))
	if !(denominator.Hi > 0) {
		return Unknown()
	}
	d := a.Mul(cos).Sub(sin).Div(denominator)
	return d.widen(d.mag() * d.mag() * d.mag()).Add(Exact(guess))
}
