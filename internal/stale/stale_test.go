package stale

import (
	"strings"
	"testing"
	"testing/fstest"
)

const twins = `package solver

import "math"

const reach = 2

type piece struct{ lo, hi float64 }

// step is a kernel.
//
//kernel:lanes 8
func (s *Solver) step(p piece) float64 { return -width(p) }

func report[T any](x T) string { return "\"}" + string('{') + ` + "`\\`" + ` /* { */ }

func width(p piece) float64 {
	return math.Abs(p.hi - p.lo) // never negative
}
`

func TestOnlyWhatCanReachAKernelMakesItStale(t *testing.T) {
	const twin, assembly, compiler = "solver/twins.go", "asm/avx2_amd64.s", "tools/generate/x86.go"
	for _, edit := range []struct {
		file, old, new string
		stale          bool
	}{
		{twin, "-width", "width", true},
		{twin, "p.hi - p.lo", "p.hi + p.lo", true},
		{twin, "reach = 2", "reach = 3", true},
		{twin, "lo, hi", "hi, lo", true},
		{twin, `"math"`, `math "other"`, true},
		{twin, "lanes 8", "lanes 4", true},
		{twin, "func report", "//kernel:lanes 8\nfunc report", true},
		{twin, "package", "//go:build never\n\npackage", true},
		{twin, "func report", "func (o outer) width() {}\nfunc report", true},
		{"solver/new.go", "", "package solver\nfunc (o outer) width() {}", true},
		{assembly, "VADDPD", "VSUBPD", true},
		{compiler, "VADDPD", "VSUBPD", true},
		{RecordFile, "width\n", "", true},
		{twin, "*/ }", "*/ }; const more = 1", true},
		{twin, "(p.hi - p.lo)", "( p.hi-p.lo )", false},
		{twin, "never negative", "a size", false},
		{twin, "// step is", "/* A remark. */\n\n// step is", false},
		{twin, `}" +`, `(//" +`, false},
		{twin, "\n", "\r\n", false},
		{assembly, "\n", "\r\n", false},
		{RecordFile, "\n", "\r\n", false},
		{"solver/new_test.go", "", "package solver\nconst n = 1", false},
	} {
		files := fstest.MapFS{
			twin:     {Data: []byte(twins)},
			assembly: {Data: []byte("VADDPD\nRET\n")},
			compiler: {Data: []byte("package main\nfunc add() string { return `VADDPD` }\n")},
		}
		record, err := Record(files, []string{"step", "width"})
		if err != nil {
			t.Fatal(err)
		}
		files[RecordFile] = &fstest.MapFile{Data: record}

		before, _ := files.ReadFile(edit.file)
		after := strings.ReplaceAll(string(before), edit.old, edit.new)
		files[edit.file] = &fstest.MapFile{Data: []byte(after)}
		if after == string(before) || Matches(files) == edit.stale {
			t.Errorf("%s with %q for %q: want stale = %v", edit.file, edit.new, edit.old, edit.stale)
		}
	}
}

func TestFilesWithNoRecordAreStale(t *testing.T) {
	if Matches(fstest.MapFS{}) || Matches(fstest.MapFS{RecordFile: {}}) {
		t.Error("they match")
	}
}
