package main

import (
	"fmt"
	"go/format"
	"path"
	"strings"
)

// table is the kernels of one package.
type table struct {
	folder     string
	typeName   string // of the struct that has a field for each kernel
	parameters []parameter
	kernels    []routine
}

// routine is a kernel that is yet to be written, for any instruction set.
type routine struct {
	name  string
	write func(*kernel)
}

type parameter struct{ name, typ string }

// signature returns the parameters of every kernel, as Go.
func (t table) signature() string {
	var list []string
	for _, p := range t.parameters {
		list = append(list, p.name+" "+p.typ)
	}
	return "(" + strings.Join(list, ", ") + ")"
}

// lines has one line for each kernel. In the pattern, $name is its name and $Name that of its field.
func (t table) lines(pattern string) (text string) {
	for _, r := range t.kernels {
		text += strings.NewReplacer("$name", r.name, "$Name", strings.ToUpper(r.name[:1])+r.name[1:]).Replace(pattern) + "\n"
	}
	return text
}

// assembly compiles all the kernels.
func (t table) assembly(k *kernel) []byte {
	for _, r := range t.kernels {
		r.write(k)
	}
	return []byte(k.text())
}

// typeFile declares the struct.
func (t table) typeFile() []byte {
	return goFile(header, t.folder, fmt.Sprintf("// %s has the kernels of one back end.\ntype %[1]s struct {\n%s}",
		t.typeName, t.lines("$Name func"+t.signature())))
}

// targetFile declares the kernels in one instruction set's assembly, and lists them.
func (t table) targetFile(suffix string) []byte {
	return goFile(vectorHeader, t.folder, fmt.Sprintf("var %sKernels = %s{\n%s}\n\n%s",
		strings.ToLower(suffix), t.typeName, t.lines("$Name: $name"+suffix+","), t.lines("func $name"+suffix+t.signature())))
}

// twinsFile lists the methods of the solver from which the search's kernels are compiled.
func (t table) twinsFile() []byte {
	return goFile(header, "solver", fmt.Sprintf("var twins = kernel.%s{\n%s}",
		t.typeName, t.lines("$Name: func"+t.signature()+" { (*Solver)(solver).$name(n) },")), module+t.folder)
}

func goFile(header, folder, declarations string, imports ...string) []byte {
	if strings.Contains(declarations, "unsafe.") {
		imports = append(imports, "unsafe")
	}
	text := header + "package " + path.Base(folder) + "\n\n"
	for _, imported := range imports {
		text += fmt.Sprintf("import %q\n", imported)
	}
	formatted, err := format.Source([]byte(text + "\n" + declarations))
	if err != nil {
		fail("%s: %w", folder, err)
	}
	return formatted
}
