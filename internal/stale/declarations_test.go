package stale

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// Go's own parser says where the declarations of real files are.
func TestDeclarationsAreFoundWhereGoFindsThem(t *testing.T) {
	names, _ := filepath.Glob("../../solver/*.go")
	for _, name := range append(names, "declarations.go") {
		source, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for _, d := range file.Decls {
			at := d.End() - file.FileStart
			edited := slices.Concat(source[:at], []byte(" edit"), source[at:])
			counts := func(compiled ...string) bool {
				return !bytes.Equal(appendEssentials(nil, source, compiled), appendEssentials(nil, edited, compiled))
			}
			f, isFunction := d.(*ast.FuncDecl)
			always := !isFunction || f.Doc != nil && isDirective([]byte(f.Doc.List[len(f.Doc.List)-1].Text))
			if counts() != always || isFunction && !counts(f.Name.Name) {
				t.Errorf("%s: the declaration that ends at byte %d is misread", name, at)
			}
		}
	}
}
