package main

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/casefile"
	"github.com/rootsweep/rootsweep/internal/input"
)

// misread is one line of testdata/solve-misreads.jsonl.
type misread struct {
	Args         []string
	Reader, Text string
	Cause        string
	Roots        []float64
	Coef         [][]float64
}

// readCases reports whether the text is read as meant, and returns the messages.
func (m misread) readCases(path string) (asMeant bool, said string) {
	list, err := casefile.Read(path, input.Unstated, func(note string) { said += note })
	if err != nil {
		return false, err.Error()
	}
	return slices.EqualFunc(list.Polynomials(), m.Coef, func(p family.Polynomial, coef []float64) bool { return slices.Equal(p.Coef, coef) }), said
}

// solve is readCases for the arguments of inspect solve.
func (m misread) solve(args ...string) (asMeant bool, said string) {
	var stdout, stderr strings.Builder
	root := newRootCommand()
	root.SetOut(&stdout)
	root.SetErr(&stderr)
	status := cli.Run(context.Background(), root, append([]string{"solve", "--json"}, args...))
	type enclosure struct{ Lo, Hi float64 }
	var answer struct{ Roots []enclosure }
	if status != 0 || json.Unmarshal([]byte(stdout.String()), &answer) != nil {
		return false, stderr.String()
	}
	return slices.EqualFunc(answer.Roots, m.Roots, func(e enclosure, x float64) bool { return math.Abs(e.Lo-x) <= 1e-14*math.Abs(x) }), stderr.String()
}

func TestNothingIsMisreadSilently(t *testing.T) {
	data, err := os.ReadFile("testdata/solve-misreads.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "input.txt")
	for line := range strings.Lines(string(data)) {
		var m misread
		if err := json.Unmarshal([]byte(line), &m); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(m.Text), 0o600); err != nil {
			t.Fatal(err)
		}
		var asMeant bool
		var said string
		switch m.Reader {
		case "cases":
			asMeant, said = m.readCases(path)
		case "coef":
			asMeant, said = m.solve("--coef", "@"+path)
		default:
			asMeant, said = m.solve(m.Args...)
		}
		if m.Cause == "" && !asMeant || !strings.Contains(said, m.Cause) {
			t.Errorf("%s was read as meant: %t, with the message %q", strings.TrimSpace(line), asMeant, said)
		}
	}
}
