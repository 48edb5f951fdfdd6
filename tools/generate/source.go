package main

import (
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
)

const module = "github.com/rootsweep/rootsweep/"

// sizes are the same on amd64 and arm64.
var sizes = types.SizesFor("gc", "amd64")

// source is the project's Go code, parsed and typed. It is a types.Importer.
type source struct {
	root      string
	generated map[string][]byte // files that stand in for those on disk, by their path from the root
	positions *token.FileSet
	info      types.Info
	packages  map[string]*types.Package
	bodies    map[*types.Func]*ast.FuncDecl
	compiled  map[string]bool // the names of the functions whose bodies were used
	standard  types.Importer
}

func newSource(root string) *source {
	positions := token.NewFileSet()
	return &source{
		root: root, positions: positions, standard: importer.ForCompiler(positions, "gc", nil),
		packages: map[string]*types.Package{}, bodies: map[*types.Func]*ast.FuncDecl{}, compiled: map[string]bool{},
		info: types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Selections: map[*ast.SelectorExpr]*types.Selection{},
			Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		},
	}
}

// Import reads a package and gives it types.
func (s *source) Import(path string) (*types.Package, error) {
	folder, ours := strings.CutPrefix(path, module)
	if !ours {
		return s.standard.Import(path)
	}
	if known := s.packages[path]; known != nil {
		return known, nil
	}
	files, err := s.parse(folder)
	if err != nil {
		return nil, err
	}
	if s.packages[path], err = (&types.Config{Importer: s, Sizes: sizes}).Check(path, s.positions, files, &s.info); err != nil {
		return nil, err
	}
	for _, f := range functionsIn(files) {
		s.bodies[s.info.Defs[f.Name].(*types.Func)] = f
	}
	return s.packages[path], nil
}

// parse reads the portable build of a folder, which needs no assembly.
func (s *source) parse(folder string) ([]*ast.File, error) {
	portable := build.Default
	portable.BuildTags = []string{"purego"}
	listing, err := portable.ImportDir(filepath.Join(s.root, folder), 0)
	if err != nil {
		return nil, err
	}
	files := make([]*ast.File, len(listing.GoFiles))
	for i, name := range listing.GoFiles {
		var text any // nil means the file on disk
		if generated, found := s.generated[folder+"/"+name]; found {
			text = generated
		}
		if files[i], err = parser.ParseFile(s.positions, filepath.Join(listing.Dir, name), text, parser.ParseComments); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func functionsIn(files []*ast.File) (all []*ast.FuncDecl) {
	for _, file := range files {
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok {
				all = append(all, f)
			}
		}
	}
	return all
}

// lookup finds a name such as "Lanes", or a field or method such as "pair.hull", in one of the project's folders.
func (s *source) lookup(folder, name string) types.Object {
	in, err := s.Import(module + folder)
	if err != nil {
		fail("%w", err)
	}
	outer, inner, isMember := strings.Cut(name, ".")
	found := in.Scope().Lookup(outer)
	if found != nil && isMember {
		found, _, _ = types.LookupFieldOrMethod(found.Type(), true, in, inner)
	}
	if found == nil {
		fail("%s has no %s", folder, name)
	}
	return found
}

// statements returns the body of a function, for compiling. From then on, changing it makes the kernels stale.
func (s *source) statements(f *types.Func) []ast.Stmt {
	s.compiled[f.Name()] = true
	return s.bodies[f].Body.List
}

// directive returns what follows "//kernel:name" in a function's comment, and whether that is there.
func directive(f *ast.FuncDecl, name string) (string, bool) {
	if f != nil && f.Doc != nil {
		for _, line := range f.Doc.List {
			if rest, found := strings.CutPrefix(line.Text, "//kernel:"+name); found {
				return strings.TrimSpace(rest), true
			}
		}
	}
	return "", false
}

// numbersIn counts the numbers and bools in a value. A struct is held as the list of them.
func numbersIn(t types.Type) int { return len(offsetsIn(t)) }

// offsetsIn returns where each number of a value lies in memory.
func offsetsIn(t types.Type) (offsets []int) {
	add := func(part types.Type, at int) {
		for _, inner := range offsetsIn(part) {
			offsets = append(offsets, at+inner)
		}
	}
	switch t := t.Underlying().(type) {
	case *types.Struct:
		for i := range t.NumFields() {
			add(t.Field(i).Type(), offsetOf(t, i))
		}
	case *types.Array:
		for i := range t.Len() {
			add(t.Elem(), int(i*sizes.Sizeof(t.Elem())))
		}
	default:
		return []int{0}
	}
	return offsets
}

func offsetOf(t *types.Struct, field int) int {
	var fields []*types.Var
	for f := range t.Fields() {
		fields = append(fields, f)
	}
	return int(sizes.Offsetsof(fields)[field])
}

func isKind(t types.Type, kind types.BasicKind) bool {
	basic, ok := types.Default(t).Underlying().(*types.Basic)
	return ok && basic.Kind() == kind
}
