package triage

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
)

func TestLiteralsCompileToTheSameFloats(t *testing.T) {
	if testing.Short() {
		t.Skip("runs compilers")
	}
	c, err := family.Polynomial{Coef: []float64{-0.1, 0, 5e-324, math.MaxFloat64, -1, 0}, Lo: new(-1.0 / 3), Hi: new(7.0)}.Case()
	must(t, err)
	trial := judged(c, points(judge.Points, 0.5))
	// None of this may escape from its comment.
	trial.Findings = append(trial.Findings, judge.Finding{Kind: harness.Crash, Detail: "*/\n#error \x00\xff\r ??/ \\"})
	tol := trial.Tol.For(&c)
	want := append(slices.Clone(c.Coef), c.Lo, c.Hi, tol.X, tol.W, tol.C)

	for name, program := range map[string]struct{ tool, file, before, after, run string }{
		"c": {"cc", "main.c", "#include <stdio.h>\n", `int main(void) {
			for (int k = 0; k <= degree; k++) printf("%.17g ", coef[k]);
			printf("%.17g %.17g %.17g %.17g %.17g", lo, hi, tol_x, tol_w, tol_c);
		}`, "cc -std=c99 -pedantic -Wall -Werror main.c && ./a.out"},
		"python": {"python3", "main.py", "", "print(*coef[:degree + 1], lo, hi, tol_x, tol_w, tol_c)", "python3 main.py"},
		"go": {"go", "main.go", "package main\n", `func main() {
			for _, x := range append(coef[:degree+1], lo, hi, tol_x, tol_w, tol_c) { println(x) }
		}`, "go run main.go"},
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := exec.LookPath(program.tool); err != nil {
				t.Skip("needs", program.tool)
			}
			t.Parallel()
			language, err := ParseLanguage(name)
			must(t, err)
			source := bytes.NewBufferString(program.before)
			must(t, trial.WriteLiterals(source, language))
			command := exec.Command("sh", "-c", program.run)
			command.Dir = t.TempDir()
			must(t, os.WriteFile(filepath.Join(command.Dir, program.file), []byte(source.String()+program.after+"\n"), 0o666))
			output, err := command.CombinedOutput()
			var got []float64
			for field := range strings.FieldsSeq(string(output)) {
				x, _ := strconv.ParseFloat(field, 64) // the comparison will tell
				got = append(got, x)
			}
			if err != nil || !slices.Equal(got, want) {
				t.Errorf("got %s and the error %v, want %v, from:\n%s", output, err, want, source)
			}
		})
	}
}
