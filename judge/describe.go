package judge

import (
	"fmt"
	"strconv"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/solution"
)

// Places are printed with the digits that read back as the same float64.

func signName(s solution.Sign) string { return [...]string{"negative", "zero", "positive"}[s+1] }

func describePoint(z complex128) string {
	if imag(z) == 0 {
		return fmt.Sprint(real(z))
	}
	return fmt.Sprintf("%v%+gi", real(z), imag(z))
}

func describeRoot(r family.RealRoot) string {
	place := count.Float(r.Lo)
	if r.Lo != r.Hi {
		place = fmt.Sprintf("between %v and %v", r.Lo, r.Hi)
	}
	return fmt.Sprintf("the root %s, of multiplicity %d", place, r.Multiplicity)
}

func describeRoots(roots []family.RealRoot) string {
	switch len(roots) {
	case 0:
		return "no root"
	case 1:
		return fmt.Sprintf("a root of multiplicity %d", roots[0].Multiplicity)
	default:
		return fmt.Sprintf("%d distinct roots", len(roots))
	}
}

// describeExcess prints x with three digits, or as many as show that it is above the limit.
func describeExcess(x, limit float64) (text string) {
	for digits := 3; digits <= 17; digits++ {
		text = strconv.FormatFloat(x, 'g', digits, 64)
		if shown, _ := strconv.ParseFloat(text, 64); shown > limit {
			break
		}
	}
	return text
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
