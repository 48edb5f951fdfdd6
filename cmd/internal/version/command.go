package version

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

// A command line is read only roughly, since nothing is run by this reading. Its data and
// logs must stay out of the hash: they may change while the solver stays the same.
var (
	// token is a word with its quotes, a redirection, or what separates commands.
	token = lazy.Regexp(`(?s)(?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s;&|()<>'"\\])+|[<>]+&?|[;&|()\n]`)
	// wordPart is a piece of a word that is quoted in one way.
	wordPart = lazy.Regexp(`(?s)'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^'"\\]+`)

	interpreter = lazy.Regexp(`^(?:(?:ba|da|z|k|tcl)?sh|python|pypy|perl|ruby|lua|luajit|node|php|julia|Rscript|octave|gp|sage|g?awk)[\d.]*$`)
	codeName    = lazy.Regexp(`\.(?:(?:ba)?sh|pyz?|p[lm]|rb|lua|[cm]?[jt]s|php|jl|[Rr]|m|gp|sage|awk|sed|tcl|wls?|mac|hs|ml|lisp|scm|exs|` +
		`jar|java|kts|dll|wasm|go|rs|c|cc|cpp|f90|dylib|so(?:\.\d+)*)$`)
)

// codeNamedBy returns the programs and scripts that a shell's command line names, in order.
func codeNamedBy(line string) []string {
	var r commandReader
	r.read(line)
	return slices.DeleteFunc(r.code, func(path string) bool { return slices.Contains(r.outputs, filepath.Clean(path)) })
}

type commandReader struct {
	folder        string // that cd has led to, with a slash at its end
	code, outputs []string
}

func (r *commandReader) read(line string) {
	before, wantsScript := "", false
	for _, text := range token().FindAllString(line, -1) {
		word := unquote(text)
		switch {
		case strings.ContainsAny(text[:1], ";&|()\n"):
			wantsScript = false
		case strings.ContainsAny(text[:1], "<>"), strings.HasPrefix(before, "<"):
		case strings.HasPrefix(before, ">"), before == "-o":
			r.outputs = append(r.outputs, filepath.Clean(r.locate(word)))
		case before == "cd":
			r.folder = r.locate(word) + "/"
		case r.add(word, wantsScript):
			wantsScript = interpreter().MatchString(filepath.Base(word))
		case strings.ContainsAny(word, " \t\n") && len(word) < len(text): // as after sh -c
			r.read(word)
			wantsScript = false
		default:
			_, value, _ := strings.Cut(word, "=") // as in --script=mine.py
			r.add(value, false)
		}
		before = text
	}
}

// add reports whether a word names code, and notes it if so.
func (r *commandReader) add(word string, isScript bool) bool {
	var found []string
	if program, err := exec.LookPath(word); err == nil && !strings.Contains(word, "/") {
		found = append(found, program)
	}
	path := r.locate(word)
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && (isScript || info.Mode()&0o111 != 0 || codeName().MatchString(word)) {
		found = append(found, path)
	}
	r.code = append(r.code, found...)
	return len(found) > 0
}

func (r *commandReader) locate(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return r.folder + path
}

// unquote returns what a word stands for, as far as the environment tells.
func unquote(word string) string {
	if rest, inHome := strings.CutPrefix(word, "~/"); inHome {
		word = "$HOME/" + rest
	}
	return wordPart().ReplaceAllStringFunc(word, func(part string) string {
		switch part[0] {
		case '\\':
			return strings.TrimSuffix(part[1:], "\n")
		case '\'':
			return part[1 : len(part)-1]
		case '"':
			part = part[1 : len(part)-1]
		}
		return os.Expand(part, func(name string) string {
			name, fallback, _ := strings.Cut(name, ":-")
			return cmp.Or(os.Getenv(name), fallback)
		})
	})
}
