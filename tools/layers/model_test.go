package layers

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestFormsAndThePaperHaveOneHome keeps a new form or family to about one file. Other code
// asks for a form's Traits, and for a case's Source.
func TestFormsAndThePaperHaveOneHome(t *testing.T) {
	for pattern, homes := range map[string][]string{
		`judge\.(Enclosures|Points|ComplexPoints)\b`:                   {"harness/solver.go", "protocol/reply_parse.go"},
		`judge\.Bracket\b`:                                             {"harness/bracket.go", "harness/probe.go", "protocol/reply_bracket.go"},
		`([!=]=|case|Contains\(.*,) family\.Wilkinson|Wilkinson [!=]=`: {"judge/truth.go", "judge/enclosures.go", "tools/bench/sweep.go"},
	} {
		var found []string
		mention := regexp.MustCompile(`(?m)^[^/\n]*(` + pattern + `)`) // but not in a comment
		for _, u := range uses(t) {
			if strings.HasSuffix(u.file, "_test.go") || strings.Contains(u.file, "testdata/") || slices.Contains(found, u.file) {
				continue
			}
			source, err := os.ReadFile("../../" + u.file)
			if err != nil {
				t.Fatal(err)
			}
			if mention.Match(source) {
				found = append(found, u.file)
			}
		}
		slices.Sort(found)
		slices.Sort(homes)
		if !slices.Equal(found, homes) {
			t.Errorf("%s is in %v, and belongs in %v", pattern, found, homes)
		}
	}
}
