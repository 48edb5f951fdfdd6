package qtable

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestThePapersTable(t *testing.T) {
	table, err := New(5, 20)
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	for d := 1; d <= 20; d++ {
		for i := range table.Len(d) {
			want, last := []int64{1}, int32(0)
			for _, f := range table.Factors(d, i) {
				if f.Root <= last || f.Root > 5 {
					t.Fatalf("degree %d, number %d has the factors %v", d, i, table.Factors(d, i))
				}
				last = f.Root
				for range f.Power {
					want = append([]int64{0}, want...)
					for k := range len(want) - 1 {
						want[k] -= int64(f.Root) * want[k+1]
					}
				}
			}
			for k, c := range table.Coef(d, i) {
				if len(want) != d+1 || c != math.Trunc(c) || int64(c) != want[k] {
					t.Fatalf("%v expands to %v, not %v", table.Factors(d, i), want, table.Coef(d, i))
				}
			}
			seen[fmt.Sprint(table.Factors(d, i))] = true
		}
	}
	if len(seen) != 53129 {
		t.Errorf("%d distinct polynomials, want 53129", len(seen))
	}
}

func TestMaxDegree(t *testing.T) {
	for m, want := range map[int]int{0: 0, 1: 56, 2: 35, 3: 27, 4: 23, 5: 21, 6: 19, 7: 18, 8: 17, 94906265: 2, 94906266: 1} {
		if got := MaxDegree(m); got != want {
			t.Errorf("MaxDegree(%d) = %d, want %d", m, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		m, degree int
		want      string
	}{
		{0, 1, "at least 1"}, {1, 0, "at least 1"}, {5, 22, "not exact"}, {1, math.MaxInt, "not exact"},
		{math.MaxInt, 2, "not exact"}, {1000, 3, "too large"},
	} {
		if _, err := New(c.m, c.degree); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("New(%d, %d): %v, want %q", c.m, c.degree, err, c.want)
		}
	}
}
