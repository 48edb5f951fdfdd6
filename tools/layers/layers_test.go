// Package layers checks which of the project's packages may depend on which.
package layers

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// layers lists the folders from the top, as docs/architecture.md does. A subfolder
// is in its parent's layer, unless it is listed itself.
var layers = [][]string{
	{"tools", "adapters", "scripts"},
	{"cmd", "sweeptest"},
	{"internal/baseline", "internal/runname"},
	{"store"},
	{"internal/bugs"},
	{"internal/triage", "internal/casefile", "internal/input"},
	{"harness"},
	{"judge", "protocol", "internal/rootjson", "internal/casehash"},
	{"solver", "family"},
	{"interval", "asm", "qtable"},
	{"internal", rootPackage},
	{"solution"},
}

// barred lists what a folder must not depend on, even through other packages. A solver
// must not see the true roots, and no bug in its arithmetic may recur in what checks it.
var barred = map[string][]string{
	"solver": {"family"},
	"judge":  solverAndItsArithmetic,
	"family": solverAndItsArithmetic,
}

var solverAndItsArithmetic = []string{"solver", "asm", "interval", "internal/round", "internal/newton", "internal/ball"}

const (
	module      = "github.com/rootsweep/rootsweep"
	rootPackage = "."
)

func isWithin(name, folder string) bool { return strings.HasPrefix(name+"/", folder+"/") }

func depth(t *testing.T, folder string) int {
	for listed := folder; ; listed = path.Dir(listed) {
		if i := slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, listed) }); i >= 0 {
			return i
		}
		if !strings.Contains(listed, "/") {
			t.Fatalf("%s is in no layer", folder)
		}
	}
}

// use is one file's import of one of the project's packages.
type use struct{ file, imported string }

// uses reads every Go file, whatever its build tags.
func uses(t *testing.T) (all []use) {
	err := fs.WalkDir(os.DirFS("../.."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (name == "bin" || name == "dist" || name == ".git") {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".go" {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if imported := strings.Trim(spec.Path.Value, `"`); isWithin(imported, module) {
				all = append(all, use{name, path.Join(rootPackage, strings.TrimPrefix(imported, module))})
			}
		}
		return nil
	})
	if err != nil || len(all) == 0 {
		t.Fatal("no imports were read:", err)
	}
	return all
}

// dependencies maps each package that a folder depends on to a chain of imports that leads there.
// The folder's own tests count, but not those of the packages on the way.
func dependencies(all []use, folder string) map[string]string {
	chains := map[string]string{}
	var follow func(chain, imported string)
	follow = func(chain, imported string) {
		if chains[imported] != "" {
			return
		}
		chains[imported] = chain + " → " + imported
		for _, u := range all {
			if path.Dir(u.file) == imported && !strings.HasSuffix(u.file, "_test.go") {
				follow(chains[imported], u.imported)
			}
		}
	}
	for _, u := range all {
		if isWithin(u.file, folder) {
			follow(u.file, u.imported)
		}
	}
	return chains
}

func TestNoImportRunsUpward(t *testing.T) {
	for _, u := range uses(t) {
		if depth(t, u.imported) < depth(t, path.Dir(u.file)) {
			t.Errorf("%s imports %s, which is above it", u.file, u.imported)
		}
	}
}

func TestTheSolverAndWhatChecksItStayApart(t *testing.T) {
	all := uses(t)
	for folder, others := range barred {
		for dependency, chain := range dependencies(all, folder) {
			if slices.ContainsFunc(others, func(other string) bool { return isWithin(dependency, other) }) {
				t.Errorf("%s must not depend on %s: %s", folder, dependency, chain)
			}
		}
	}
}

// A rule about a folder that has been renamed would hold of nothing.
func TestEveryBarredFolderExists(t *testing.T) {
	for folder, others := range barred {
		for _, name := range slices.Concat(others, []string{folder}) {
			if _, err := os.Stat("../../" + name); err != nil {
				t.Error(err)
			}
		}
	}
}
