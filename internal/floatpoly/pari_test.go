package floatpoly

import (
	"fmt"
	"math"
	"os/exec"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

// runGP returns what PARI/GP prints for a script.
func runGP(tb testing.TB, script string) string {
	tb.Helper()
	if _, err := exec.LookPath("gp"); err != nil {
		tb.Skip("PARI/GP is not installed: there is no gp on the PATH")
	}
	gp := exec.CommandContext(tb.Context(), "gp", "-q", "-f", "-s", "500M")
	gp.Stdin = strings.NewReader(script)
	out, err := gp.CombinedOutput()
	if err != nil {
		tb.Fatalf("gp: %v\n%s", err, out)
	}
	return string(out)
}

// inGP writes floats as an exact vector. An infinity becomes 2^2200, which is beyond all roots.
func inGP(list ...float64) string {
	var entries []string
	for _, x := range list {
		frac, exp := math.Frexp(x)
		if math.IsInf(x, 0) {
			frac, exp = math.Copysign(1, x), 2200
		}
		entries = append(entries, fmt.Sprintf("%d*2^%d", int64(frac*(1<<53)), exp-53))
	}
	return "[" + strings.Join(entries, ",") + "]"
}

// agreeInGP checks a list of [[lo, hi], multiplicity] by PARI's factoring and its exact count of roots: the total, and
// the number that have each multiplicity in each interval.
const agreeInGP = `
within(f, I) = my(lo = !subst(f, x, I[1]), hi = !subst(f, x, I[2])); if(I[1] == I[2], lo, polsturm(f, I) - lo - hi);
count(F, r) = sum(i = 1, #F~, if(F[i,2] == r[2], within(F[i,1], r[1])));
agree(p, ours) = my(F = factor(if(poldegree(p) > 0, p, x^2 + 1))); \
  #ours == vecsum([polsturm(f) | f <- F[,1]]) && prod(i = 1, #ours, count(F, ours[i]) == #[r | r <- ours, r == ours[i]]);
`

func TestAgainstPARI(t *testing.T) {
	var script strings.Builder
	script.WriteString(agreeInGP)
	var s Isolator
	var cases [][]float64
	for _, f := range families {
		cases = append(cases, f.sample(bigref.Rounds(4))...)
	}
	for _, p := range cases {
		var ours []string
		for _, r := range s.Roots(nil, p) {
			if r.Hi != math.Nextafter(r.Lo, r.Hi) {
				t.Fatalf("%x: the ends of %x are not neighbours", p, r)
			}
			ours = append(ours, fmt.Sprintf("[%s,%d]", inGP(r.Lo, r.Hi), r.Multiplicity))
		}
		fmt.Fprintf(&script, "print(agree(Polrev(%s), [%s]))\n", inGP(p...), strings.Join(ours, ","))
	}
	verdicts := strings.Split(runGP(t, script.String()), "\n")
	for i, p := range cases {
		if verdicts[i] != "1" {
			t.Fatalf("PARI answers %q for %x", verdicts[i], p)
		}
	}
}
