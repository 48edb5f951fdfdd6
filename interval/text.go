package interval

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/internal/round"
)

// FromRat returns the tightest interval around r.
func FromRat(r *big.Rat) Interval {
	lo, hi := round.Rat(r)
	return Interval{lo, hi}
}

// Parse returns the tightest interval around the exact value of a number, such
// as "0.1" or "0x1.8p-3", or of a range, such as "[0.1, 2e3]", "[-inf, 0]",
// "[0.1]", "[empty]" or "[entire]". Exponents have at most five digits.
func Parse(text string) (Interval, error) {
	x, err := parse(strings.ToLower(strings.TrimSpace(text)))
	if err != nil {
		return Empty(), fmt.Errorf("interval %q: %w", text, err)
	}
	return x, nil
}

func parse(text string) (Interval, error) {
	loText, hiText := text, text
	if inner, ok := strings.CutPrefix(text, "["); ok {
		if inner, ok = strings.CutSuffix(inner, "]"); !ok {
			return Empty(), errors.New("the closing bracket is missing")
		}
		switch strings.TrimSpace(inner) {
		case "empty":
			return Empty(), nil
		case "entire":
			return Entire(), nil
		}
		if loText, hiText, ok = strings.Cut(inner, ","); !ok {
			hiText = loText
		}
	}
	lo, err := parseEnd(loText, "-inf", "-infinity")
	if err != nil {
		return Empty(), err
	}
	hi, err := parseEnd(hiText, "inf", "+inf", "infinity", "+infinity")
	if err != nil {
		return Empty(), err
	}
	if lo != nil && hi != nil && lo.Cmp(hi) > 0 {
		return Empty(), errors.New("the lower end is above the upper end")
	}
	x := Entire()
	if lo != nil {
		x.Lo = FromRat(lo).Lo
	}
	if hi != nil {
		x.Hi = FromRat(hi).Hi
	}
	return x, nil
}

var number = lazy.Regexp(`^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d{1,5})?|0x([\da-f]+\.?[\da-f]*|\.[\da-f]+)(p[+-]?\d{1,5})?)$`)

// parseEnd returns the exact value of one end, or nil if it is one of the
// spellings of that end's infinity.
func parseEnd(text string, infinities ...string) (*big.Rat, error) {
	text = strings.TrimSpace(text)
	for _, infinity := range infinities {
		if text == infinity {
			return nil, nil
		}
	}
	if number().MatchString(text) {
		if r, ok := new(big.Rat).SetString(text); ok {
			return r, nil
		}
	}
	return nil, fmt.Errorf("%q is not a real number with an exponent of at most five digits", text)
}

// String returns x.Text(17).
func (x Interval) String() string { return x.Text(17) }

// Text returns "[lo, hi]" or "[empty]". The ends are rounded outward to the
// given number of significant digits, so the printed interval holds x.
func (x Interval) Text(digits int) string {
	if x.IsEmpty() {
		return "[empty]"
	}
	digits = max(digits, 1)
	return "[" + formatEnd(x.Lo, digits, x.Lo < 0) + ", " + formatEnd(x.Hi, digits, x.Hi > 0) + "]"
}

// formatEnd rounds x to a number of significant digits, away from zero or towards it.
func formatEnd(x float64, digits int, away bool) string {
	switch {
	case x < 0:
		return "-" + formatEnd(-x, digits, away)
	case x == 0:
		return "0"
	case math.IsInf(x, 1):
		return "inf"
	}
	const exactDigits = 767 // no float has more
	mantissa, expText, _ := strings.Cut(strconv.FormatFloat(x, 'e', exactDigits, 64), "e")
	exp, _ := strconv.Atoi(expText) // FormatFloat wrote it
	figures := strings.TrimRight(mantissa[:1]+mantissa[2:], "0")
	if len(figures) > digits {
		figures = figures[:digits]
		if away { // add one in the last place: trailing nines carry
			if figures = strings.TrimRight(figures, "9"); figures == "" {
				figures, exp = "0", exp+1
			}
			last := len(figures) - 1
			figures = figures[:last] + string(figures[last]+1)
		}
	}
	return placePoint(strings.TrimRight(figures, "0"), exp)
}

// placePoint writes the number whose first figure has the weight 10^exp.
func placePoint(figures string, exp int) string {
	switch {
	case exp < -5 || exp > 16:
		return strings.TrimSuffix(figures[:1]+"."+figures[1:], ".") + "e" + strconv.Itoa(exp)
	case exp < 0:
		return "0." + strings.Repeat("0", -exp-1) + figures
	case exp+1 >= len(figures):
		return figures + strings.Repeat("0", exp+1-len(figures))
	}
	return figures[:exp+1] + "." + figures[exp+1:]
}
