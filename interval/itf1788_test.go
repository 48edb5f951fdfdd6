package interval_test

import (
	"cmp"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/interval"
)

type I = interval.Interval

var (
	unary = map[string]func(I) I{
		"neg": I.Neg, "abs": I.Abs, "recip": I.Recip, "sqr": I.Sqr, "sqrt": I.Sqrt,
		"exp": I.Exp, "log": I.Log, "sin": I.Sin, "cos": I.Cos, "tan": I.Tan, "atan": I.Atan,
	}
	binary = map[string]func(I, I) I{
		"add": I.Add, "sub": I.Sub, "mul": I.Mul, "div": I.Div, "intersection": I.Intersect, "convexHull": I.Hull,
	}
	numeric = map[string]func(I) float64{"mid": I.Mid, "rad": I.Rad, "wid": I.Wid, "mag": I.Mag, "mig": I.Mig}

	// mayBeWider lists the operations that are allowed one float of slack at each end.
	mayBeWider = []string{"pown", "exp", "log", "sin", "cos", "tan", "atan"}
)

func mustParse(t *testing.T, text string) I {
	t.Helper()
	x, err := interval.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func widenByOneFloat(x I) I {
	if x.IsEmpty() {
		return x
	}
	return I{Lo: math.Nextafter(x.Lo, math.Inf(-1)), Hi: math.Nextafter(x.Hi, math.Inf(1))}
}

// apply runs one operation of the test vectors that returns intervals.
func apply(t *testing.T, op string, args []string) []I {
	x := mustParse(t, args[0])
	switch {
	case unary[op] != nil:
		return []I{unary[op](x)}
	case binary[op] != nil:
		return []I{binary[op](x, mustParse(t, args[1]))}
	case op == "fma":
		return []I{x.FMA(mustParse(t, args[1]), mustParse(t, args[2]))}
	case op == "pown":
		return []I{x.Pown(int(mustParse(t, args[1]).Lo))}
	case op == "mulRevToPair":
		left, right := mustParse(t, args[1]).DivPair(x)
		return []I{left, right}
	}
	t.Fatalf("unknown operation %q", op)
	return nil
}

// TestITF1788 checks the public IEEE 1788 test vectors. With -v it prints the
// figures of the conformance table.
func TestITF1788(t *testing.T) {
	path := os.Getenv("ROOTSWEEP_ITF1788")
	if path == "" {
		t.Skip("set ROOTSWEEP_ITF1788 to the path of itf1788.tsv to check the IEEE 1788 test vectors")
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	rows, wider, total := map[string]int{}, map[string]int{}, 0
	for line := range strings.Lines(string(data)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		columns := strings.Split(strings.TrimSpace(line), "\t")
		op, args, results := columns[1], strings.Fields(columns[2]), strings.Fields(columns[3])
		rows[op]++
		total++
		if f := numeric[op]; f != nil {
			want, err := strconv.ParseFloat(results[0], 64)
			if got := f(mustParse(t, args[0])); err != nil || cmp.Compare(got, want) != 0 { // NaN equals NaN
				t.Errorf("%s %s = %x, want %s", op, args, got, results)
			}
			continue
		}
		for i, got := range apply(t, op, args) {
			want := mustParse(t, results[i])
			if got == want {
				continue
			}
			wider[op]++
			if !slices.Contains(mayBeWider, op) || !want.Subset(got) || !got.Subset(widenByOneFloat(want)) {
				t.Errorf("%s %s = [%x,%x], want %s", op, args, got.Lo, got.Hi, results[i])
			}
		}
	}
	if total != 2961 {
		t.Errorf("read %d rows, want 2961", total)
	}
	for _, op := range slices.Sorted(maps.Keys(rows)) {
		t.Logf("%-13s %4d rows, %4d tightest", op, rows[op], rows[op]-wider[op])
	}
}
