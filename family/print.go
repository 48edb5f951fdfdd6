package family

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// String returns the polynomial in x. If all its roots are floats, it is factored,
// as in -(x+2)^3*x*(x-5), and every number is exact. Otherwise it is expanded, and
// each coefficient is the shortest decimal that rounds to it.
func (c Case) String() string {
	coef, roots := floatpoly.WithoutLeadingZeros(c.Coef), c.AppendRealRoots(make([]RealRoot, 0, 8))
	unknown := len(coef) - 1
	for _, r := range roots {
		if r.Lo == r.Hi {
			unknown -= r.Multiplicity
		}
	}
	switch {
	case c.Family == Wilkinson:
		return factored(float64(1-2*bit(c.Negative)), roots)
	case unknown == 0 && len(roots) > 0 && len(coef) == len(c.Coef):
		return factored(coef[len(coef)-1], roots)
	default:
		return expanded(c.Coef)
	}
}

func factored(leading float64, roots []RealRoot) string {
	factors := make([]string, len(roots))
	for i, r := range roots {
		switch {
		case r.Lo < 0:
			factors[i] = "(x+" + exactly(-r.Lo) + ")"
		case r.Lo > 0:
			factors[i] = "(x-" + exactly(r.Lo) + ")"
		default:
			factors[i] = "x"
		}
		if r.Multiplicity > 1 {
			factors[i] += "^" + strconv.Itoa(r.Multiplicity)
		}
	}
	if math.Abs(leading) != 1 {
		factors = slices.Insert(factors, 0, exactly(math.Abs(leading)))
	}
	if leading < 0 {
		return "-" + strings.Join(factors, "*")
	}
	return strings.Join(factors, "*")
}

// exactly writes a positive float as a short decimal or, if it has none, as n*2^k.
func exactly(x float64) string {
	odd, k := oddPart(x)
	switch {
	case k >= -8 && x < 1<<31:
		return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 8, 64), "0"), ".")
	case k == 0:
		return strconv.FormatUint(odd, 10)
	case odd == 1:
		return fmt.Sprintf("2^%d", k)
	default:
		return fmt.Sprintf("%d*2^%d", odd, k)
	}
}

// oddPart writes |x|, which is finite and not 0, as odd·2^k.
func oddPart(x float64) (odd uint64, k int) {
	fraction, exponent := math.Frexp(math.Abs(x))
	whole := uint64(fraction * (1 << 53))
	zeros := bits.TrailingZeros64(whole)
	return whole >> zeros, exponent - 53 + zeros
}

// expanded keeps a leading zero, which is part of what a solver is given.
func expanded(coef []float64) string {
	text := make([]byte, 0, 128)
	for k, c := range slices.Backward(coef) {
		if c == 0 && k < len(coef)-1 {
			continue
		}
		if c < 0 {
			text = append(text, '-')
		} else if len(text) > 0 {
			text = append(text, '+')
		}
		switch size := math.Abs(c); {
		case k == 0:
			text = count.AppendFloat(text, size)
		case size == 1:
			text = append(text, 'x')
		default:
			text = append(count.AppendFloat(text, size), "*x"...)
		}
		if k > 1 {
			text = strconv.AppendInt(append(text, '^'), int64(k), 10)
		}
	}
	return string(text)
}
