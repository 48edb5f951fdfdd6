// Package layers checks the order of the project's top-level folders.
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

// layers lists the folders from the top, as docs/architecture.md does.
var layers = [][]string{
	{"tools", "adapters", "scripts"},
	{"cmd"},
	{"store"},
	{"harness"},
	{"judge", "protocol"},
	{"solver", "family"},
	{"interval", "asm", "qtable"},
	{"internal"},
}

const module = "github.com/rootsweep/rootsweep/"

func depth(t *testing.T, name string) int {
	folder, _, _ := strings.Cut(name, "/")
	i := slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, folder) })
	if i < 0 {
		t.Fatalf("%s is in no layer", name)
	}
	return i
}

// imports maps each Go file, whatever its build tags, to the project's packages that it imports.
func imports(t *testing.T) map[string][]string {
	root, all := os.DirFS("../.."), map[string][]string{}
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (name == "bin" || name == "dist" || name == ".git") {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".go" || path.Dir(name) == "." {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); ours {
				all[name] = append(all[name], imported)
			}
		}
		return nil
	})
	if err != nil || len(all) == 0 {
		t.Fatal("no imports were read:", err)
	}
	return all
}

func TestNoImportRunsUpward(t *testing.T) {
	for file, packages := range imports(t) {
		for _, imported := range packages {
			if depth(t, imported) < depth(t, file) {
				t.Errorf("%s imports %s, which is above it", file, imported)
			}
		}
	}
}
