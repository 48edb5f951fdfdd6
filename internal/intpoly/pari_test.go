package intpoly

import (
	"fmt"
	"math/rand/v2"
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

func inGP(p Poly) string { return "Polrev(" + strings.ReplaceAll(fmt.Sprint(p), " ", ",") + ")" }

// agreeInGP checks a list of [lo, hi, multiplicity] by PARI's factoring and its exact count of roots. The values of
// polrootsreal will not do: in version 2.15.2, some are right to only 10 bits out of 256.
const agreeInGP = `
holds(F, r) = my(n = [polsturm(f, r[1..2]) | f <- F[,1]]); vecsum(n) == 1 && n * F[,2] == r[3];
agree(p, ours) = my(F = factor(p)); #ours == vecsum([polsturm(f) | f <- F[,1]]) && prod(i = 1, #ours, holds(F, ours[i]));
`

func TestAgainstPARI(t *testing.T) {
	var cases []Poly
	for _, family := range classics {
		for round := range min(bigref.Rounds(1), 12) {
			cases = append(cases, family.make(40+5*round))
		}
	}
	rng := rand.New(rand.NewPCG(15, 16))
	for range bigref.Rounds(60) {
		cases = append(cases, hardPoly(rng).Mul(hardPoly(rng)), sparsePoly(rng, 6+rng.IntN(40)))
	}
	var script strings.Builder
	script.WriteString(agreeInGP)
	for _, p := range cases {
		var ours []string
		for _, r := range refinedRoots(t, p, rng.IntN(2)*70) {
			ours = append(ours, fmt.Sprintf("[%v,%v,%d]", r.Lo().Rat(), r.Hi().Rat(), r.Multiplicity))
		}
		fmt.Fprintf(&script, "print(agree(%s, [%s]))\n", inGP(p), strings.Join(ours, ","))
	}
	verdicts := strings.Split(runGP(t, script.String()), "\n")
	for i, p := range cases {
		if verdicts[i] != "1" {
			t.Fatalf("PARI answers %q for %v", verdicts[i], p)
		}
	}
}
