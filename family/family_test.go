package family

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/qtable"
)

func mustPlan(t testing.TB, s Selection) *Plan {
	t.Helper()
	p, err := NewPlan(s)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func mustAssembler(t testing.TB, m, degree int) *Assembler {
	t.Helper()
	f, err := New(m, degree)
	if err != nil {
		t.Fatal(err)
	}
	return f.Assembler()
}

func TestCounts(t *testing.T) {
	for _, c := range [][3]int64{{3, 10, 155_576}, {5, 10, 2_821_720}, {5, 20, 677_378_512}} {
		if got := mustPlan(t, Selection{M: int(c[0]), MinDegree: 1, MaxDegree: int(c[1])}).Len(); got != c[2] {
			t.Errorf("m=%d, d<=%d has %d cases, want %d", c[0], c[1], got, c[2])
		}
	}
	for m := 1; m <= 8; m++ {
		for d := 1; d <= qtable.MaxDegree(m); d++ {
			want := 8 * new(big.Int).Binomial(int64(2*m+d), int64(d)).Int64()
			if got := mustPlan(t, Selection{M: m, MinDegree: d, MaxDegree: d}).Len(); got != want {
				t.Errorf("m=%d, degree %d has %d cases, want %d", m, d, got, want)
			}
		}
	}
}

// checkCase compares an assembled case with the product of its factors in big
// integers, and with the two other ways to get it.
func checkCase(t *testing.T, c *Case) {
	t.Helper()
	want := []*big.Int{big.NewInt(1 - 2*bit(c.Negative))}
	for i, e := range c.Exponents() {
		for range e {
			want = append([]*big.Int{new(big.Int)}, want...)
			for k := range len(want) - 1 {
				want[k].Sub(want[k], new(big.Int).Mul(big.NewInt(int64(i-c.M)), want[k+1]))
			}
		}
	}
	if !slices.EqualFunc(c.Coef, want, func(got float64, want *big.Int) bool {
		return big.NewFloat(got).Cmp(new(big.Float).SetInt(want)) == 0 && math.Signbit(got) == (want.Sign() < 0)
	}) {
		t.Fatalf("case %d, %v, has the coefficients %v, want %v", c.ID, c, c.Coef, want)
	}
	if found, err := Lookup(c.M, c.ID); err != nil || !reflect.DeepEqual(found, *c) {
		t.Fatalf("Lookup gives %#v, %v; want %#v", found, err, *c)
	}
	if composed, err := Compose(c.M, c.Roots, c.Variant); err != nil || !reflect.DeepEqual(composed, *c) {
		t.Fatalf("Compose gives %#v, %v; want %#v", composed, err, *c)
	}
}

func TestEveryCaseOfASmallFamilyOccursOnce(t *testing.T) {
	plan, assembler := mustPlan(t, Selection{M: 3, MinDegree: 1, MaxDegree: 5}), mustAssembler(t, 3, 5)
	seen, degree := map[string]bool{}, 1
	var c Case
	for id := range plan.IDs(Range{0, plan.Len()}) {
		assembler.Assemble(&c, id)
		checkCase(t, &c)
		if c.Degree() < degree || c.Degree() > 5 || c.Lo != -3 && c.Lo != -4 || c.Hi != 3 && c.Hi != 4 {
			t.Fatalf("case %d is %v on [%v, %v], after degree %d", id, c, c.Lo, c.Hi, degree)
		}
		degree = c.Degree()
		seen[fmt.Sprint(c.Coef, c.Lo, c.Hi)] = true
	}
	if int64(len(seen)) != plan.Len() {
		t.Errorf("%d distinct cases among %d", len(seen), plan.Len())
	}
}

func TestAssemblyIsExactAtTheHighestDegrees(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range [][2]int{{1, 56}, {2, 35}, {3, 27}, {4, 23}, {5, 21}, {40, 3}, {3000, 1}} {
		m, degree := size[0], size[1]
		assembler := mustAssembler(t, m, degree)
		var c Case
		for range 300 {
			assembler.Assemble(&c, random.Int64N(firstID(m, degree+1)))
			checkCase(t, &c)
		}
		// The largest coefficients and partial sums come from roots at ±m.
		for left := 0; left <= degree; left++ {
			worst, err := Compose(m, []Root{{m, degree - left}, {-m, left}}, Variant{Negative: true})
			if err != nil {
				t.Fatal(err)
			}
			assembler.Assemble(&c, worst.ID)
			checkCase(t, &c)
		}
	}
}

// Databases hold ids, so the numbering must never change.
func TestKnownIDs(t *testing.T) {
	for id, want := range map[int64]string{
		0: "x [-5,5]", 1: "x [-5,6]", 2: "x [-6,5]", 7: "-x [-6,6]", 8: "(x-1) [-5,5]", 48: "(x+1) [-5,5]",
		88: "x^2 [-5,5]", 677_378_511: "-(x+5)^20 [-6,6]",
	} {
		c, err := Lookup(5, id)
		if got := fmt.Sprintf("%v [%v,%v]", c, c.Lo, c.Hi); err != nil || got != want {
			t.Errorf("case %d is %s, %v; want %s", id, got, err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	selection := func(m, minDegree, maxDegree int) error {
		return Selection{M: m, MinDegree: minDegree, MaxDegree: maxDegree}.Validate()
	}
	second := func(_ Case, err error) error { return err }
	for i, c := range []struct {
		err  error
		want string
	}{
		{selection(0, 1, 5), "at least 1"},
		{selection(math.MinInt, 1, 5), "at least 1"},
		{selection(5, 1, 0), "at least 1"},
		{selection(5, 0, 3), "not a range"},
		{selection(5, 4, 3), "not a range"},
		{selection(5, 1, 22), "not exact"},
		{selection(5, 1, math.MaxInt), "not exact"},
		{selection(9000, 1, 4), "too large"},
		{selection(math.MaxInt, 1, 1), "too large"},
		{Selection{M: 1, MinDegree: 1, MaxDegree: 1, Sample: -1}.Validate(), "sample"},
		{Selection{M: 1, MinDegree: 1, MaxDegree: 1, Shard: Shard{2, 2}}.Validate(), "no shard"},
		{Selection{M: 1, MinDegree: 1, MaxDegree: 1, IDs: []int64{24}}.Validate(), "case 24"},
		{second(Lookup(5, -1)), "no case"},
		{second(Lookup(1, math.MaxInt64)), "of degree 56"},
		{second(Compose(2, []Root{{3, 1}}, Variant{})), "no case"},
		{second(Compose(2, nil, Variant{})), "at least 1"},
		{second(Compose(2, []Root{{1, 1}, {2, math.MaxInt}}, Variant{})), "not exact"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("row %d: %v, want %q", i, c.err, c.want)
		}
	}
}

func BenchmarkAssembleSample(b *testing.B) {
	plan := mustPlan(b, Selection{M: 5, MinDegree: 1, MaxDegree: 20, Sample: int64(b.N)})
	assembler := mustAssembler(b, 5, 20)
	b.ResetTimer()
	var c Case
	for id := range plan.IDs(Range{0, plan.Len()}) {
		assembler.Assemble(&c, id)
	}
}

func ExampleCompose() {
	c, err := Compose(5, []Root{{At: -2, Multiplicity: 3}, {At: 0, Multiplicity: 1}, {At: 5, Multiplicity: 1}}, Variant{Negative: true})
	if err != nil {
		panic(err)
	}
	fmt.Println(c, c.Coef, c.Lo, c.Hi)
	// Output: -(x+2)^3*x*(x-5) [0 40 52 18 -1 -1] -5 5
}
