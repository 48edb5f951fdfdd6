// Package compat runs the commands of a release beside today's. See `make test-compat`.
package compat

import (
	"bytes"
	"encoding/binary"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/store"
)

// shell runs command lines in a folder, with one build's commands on its path.
type shell struct {
	bin, folder string
	scripts     string // the folder of the scripts and their inputs
}

func shells(t *testing.T) (released, current shell) {
	source, bin := os.Getenv("ROOTSWEEP_RELEASE"), os.Getenv("ROOTSWEEP_BIN")
	if source == "" || bin == "" {
		t.Skip("needs a release's commands; run make test-compat")
	}
	return shell{bin: source + "/bin", folder: t.TempDir()}, shell{bin: bin, folder: t.TempDir()}
}

// forEachScripts runs a test with the scripts of the release, and with those of each earlier one.
func forEachScripts(t *testing.T, test func(t *testing.T, released, current shell)) {
	for name := range strings.SplitSeq(os.Getenv("ROOTSWEEP_SCRIPTS"), " ") {
		t.Run(name, func(t *testing.T) {
			released, current := shells(t)
			scripts, err := filepath.Abs("testdata/" + name)
			must(t, err)
			released.scripts, current.scripts = scripts, scripts
			test(t, released, current)
		})
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (s shell) run(t *testing.T, line string) (stdout []byte, status int) {
	cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
	cmd.Dir = s.folder
	cmd.Env = append(os.Environ(), "PATH="+s.bin+":"+os.Getenv("PATH"), "HERE="+s.scripts, "RELEASE="+os.Getenv("ROOTSWEEP_RELEASE"))
	stdout, err := cmd.Output()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return stdout, cmd.ProcessState.ExitCode()
}

func (s shell) script(t *testing.T, name string) (lines []string) {
	text, err := os.ReadFile(filepath.Join(s.scripts, name))
	must(t, err)
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			lines = append(lines, line)
		}
	}
	return lines
}

var (
	flagInHelp    = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)`)
	commandInHelp = regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)
)

func TestEveryFlagIsStillThere(t *testing.T) {
	released, current := shells(t)
	commands := []string{"sweep", "inspect"}
	overview, _ := released.run(t, "inspect --help")
	for _, match := range commandInHelp.FindAllSubmatch(overview, -1) {
		commands = append(commands, "inspect "+string(match[1]))
	}
	if len(commands) < 10 {
		t.Fatalf("only these commands were found: %q", commands)
	}
	for _, command := range commands {
		old, _ := released.run(t, command+" --help")
		now, _ := current.run(t, command+" --help")
		flags := slices.Concat(flagInHelp.FindAllStringSubmatch(string(now), -1)...)
		for _, match := range flagInHelp.FindAllStringSubmatch(string(old), -1) {
			for _, name := range match[1:] {
				if name != "" && !slices.Contains(flags, name) {
					t.Errorf("%s has lost %s", command, name)
				}
			}
		}
	}
}

var (
	// ofTheMoment names the fields that depend on the clock, the build or the wording of a message.
	ofTheMoment = regexp.MustCompile(`\.(solve_ns|nanos|\w+_seconds|\w+_at|build|commit|sampled|detail|caveats|error)\b`)
	// ofTheSolver names those that depend on how the built-in solver works.
	ofTheSolver = regexp.MustCompile(`\.(digest|slices|evaluations|quality|answer|trace|tried|roots|by_\w+|overall|work|equation)\b`)
	// fixedAnswers matches a sweep of a solver that never changes.
	fixedAnswers = regexp.MustCompile(`sweep .*(sed -u|--solver-lib)`)
)

// unsteady tells which fields of a line's output may differ when its work is done again.
func unsteady(line string) func(path string) bool {
	// Which cases a run has done when it is stopped depends on the order of the work.
	isFixed := fixedAnswers.MatchString(line) && !strings.Contains(line, "--max-failures")
	return func(path string) bool {
		return ofTheMoment.MatchString(path) ||
			ofTheSolver.MatchString(path) && !isFixed ||
			strings.Contains(line, "slowest") // which are other cases each time
	}
}

func TestScriptsGiveTheSameStatusesAndJSON(t *testing.T) {
	forEachScripts(t, func(t *testing.T, released, current shell) {
		for _, line := range slices.Concat(released.script(t, "write.sh"), released.script(t, "read.sh")) {
			compareOutcomes(t, line, released, current, unsteady(line))
		}
	})
}

func TestReleasedDatabasesKeepWorking(t *testing.T) {
	forEachScripts(t, func(t *testing.T, released, current shell) {
		for _, line := range released.script(t, "write.sh") {
			released.run(t, line)
		}
		must(t, os.CopyFS(current.folder, os.DirFS(released.folder)))
		t.Run("as they are", func(t *testing.T) {
			compareReadings(t, released, current)
			for _, name := range databases(t, released.folder) {
				if !bytes.Equal(contents(t, released.folder, name), contents(t, current.folder, name)) {
					t.Errorf("reading %s has changed it", name)
				}
			}
		})
		t.Run("upgraded", func(t *testing.T) {
			for _, name := range databases(t, current.folder) {
				upgrade(t, current.folder, name)
			}
			compareReadings(t, released, current)
		})
		t.Run("added to", func(t *testing.T) {
			for _, line := range released.script(t, "add.sh") {
				compareOutcomes(t, line, released, current, unsteady(line))
			}
		})
	})
}

// compareReadings wants whatever is stored to read exactly the same.
func compareReadings(t *testing.T, released, current shell) {
	for _, line := range released.script(t, "read.sh") {
		mayVary := func(string) bool { return false }
		if strings.Contains(line, "inspect case") || strings.Contains(line, "inspect shrink") { // these solve again
			mayVary = unsteady(line)
		}
		compareOutcomes(t, line, released, current, mayVary)
	}
}

func databases(t *testing.T, folder string) []string {
	names, err := fs.Glob(os.DirFS(folder), "*.db")
	must(t, err)
	return append(names, "results/sweep.db")
}

func contents(t *testing.T, folder, name string) []byte {
	data, err := os.ReadFile(filepath.Join(folder, name))
	must(t, err)
	return data
}

// upgrade does what a sweep does first, and adds no run.
func upgrade(t *testing.T, folder, name string) {
	w, err := store.Create(t.Context(), filepath.Join(folder, name), nil)
	must(t, err)
	w.Close()
	const userVersionAt = 60 // in SQLite's header
	if version := binary.BigEndian.Uint32(contents(t, folder, name)[userVersionAt:]); version != store.Version {
		t.Errorf("%s is still in format %d", name, version)
	}
}
