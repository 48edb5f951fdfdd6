//go:build cgo && linux

package harness_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

// compiled holds a function for each command line, which builds that library only once and returns its contents.
var compiled sync.Map

// compile builds a library in a folder of its own.
func compile(t *testing.T, compiler, source string, flags ...string) string {
	t.Helper()
	fake(t, "none", "-") // skips where this binary cannot start itself
	if _, err := exec.LookPath(compiler); err != nil {
		t.Skip(compiler, "is not installed")
	}
	path := filepath.Join(t.TempDir(), "none.so")
	args := append([]string{"-shared", "-fPIC", "-fvisibility=hidden", "-I../protocol", "testdata/" + source, "-lm", "-pthread"}, flags...)
	build, _ := compiled.LoadOrStore(fmt.Sprintf("%s %q", compiler, args), sync.OnceValues(func() ([]byte, error) {
		if output, err := exec.Command(compiler, append(args, "-o", path)...).CombinedOutput(); err != nil {
			return nil, fmt.Errorf("%w\n%s", err, output)
		}
		return os.ReadFile(path)
	}))
	library, err := build.(func() ([]byte, error))()
	if err == nil {
		err = os.WriteFile(path, library, 0o755)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// withHabit gives the library of testdata/quadratic.c the name that chooses its habit.
func withHabit(t *testing.T, library, habit string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), habit+".so")
	if err := os.Symlink(library, path); err != nil {
		t.Fatal(err)
	}
	return path
}

// sweepLibrary runs 440 cases, of which 280 are cubics.
func sweepLibrary(t *testing.T, library harness.Library) *record {
	t.Helper()
	cfg := config(t, family.Selection{M: 2, MaxDegree: 3})
	cfg.Solver, cfg.Workers = library, 1
	return mustRun(t, cfg)
}

func TestEachFunctionOfALibrary(t *testing.T) {
	t.Parallel()
	for form, want := range map[string]harness.Quality{"1": {Points: 280}, "2": {Points: 280}, "4": {Enclosures: 240}} {
		library := compile(t, "cc", "quadratic.c", "-DFORM="+form)
		r := sweepLibrary(t, harness.Library{Path: library})
		if r.Cases != 440 || r.Skipped != 280 || r.Failed != 0 || r.Quality.Points != want.Points || r.Quality.Enclosures != want.Enclosures {
			t.Errorf("form %s: %d cases, %d skipped, %+v, failures %+v", form, r.Cases, r.Skipped, r.Quality, r.failures)
		}
		for _, row := range r.Timings {
			if row.Evaluations != int64(row.Degree)*(row.Cases-row.Skipped) {
				t.Errorf("form %s: the work is %+v", form, row)
			}
		}
		if form == "4" {
			if r := sweepLibrary(t, harness.Library{Path: withHabit(t, library, "status-257")}); r.Count(harness.Malformed) != 160 {
				t.Errorf("a status of 257 gives %v", r.FailureCounts)
			}
		}
	}
}

func TestAFaultInALibraryCostsJustOneCase(t *testing.T) {
	t.Parallel()
	library := compile(t, "cc", "quadratic.c", "-DFORM=1")
	sound := sweepLibrary(t, harness.Library{Path: library})
	for habit, want := range map[string]struct {
		kind    harness.Kind
		detail  string
		repairs int64
	}{
		"segfault":       {harness.Crash, "SIGSEGV, segmentation fault)\nstderr: last words", 0},
		"raise":          {harness.Crash, "SIGSEGV", 0},
		"recurse":        {harness.Crash, "SIGSEGV", 0},
		"abort":          {harness.Crash, "SIGABRT", 0},
		"exit":           {harness.Crash, "exit status 0", 0},
		"past-room":      {harness.Crash, "on going past room", 0},
		"past-coef":      {harness.Crash, "on going past the last coefficient", 0},
		"hang":           {harness.Timeout, "no return within 1s\nstderr: last words", 0},
		"endless-output": {harness.Timeout, "last words", 0},
		"give-up":        {harness.GaveUp, "-1", 0},
		"too-many":       {harness.Malformed, "returned 17", 0},
		"negative":       {harness.Malformed, "returned -3", 0},
		"loud":           {harness.NumKinds, "", 0},
		"overwrite":      {harness.NumKinds, "", 0},
		"round":          {harness.NumKinds, "", 1},
		"fork":           {harness.NumKinds, "", 0},
		"fork-on-load":   {harness.NumKinds, "", 0},
		"close":          {harness.NumKinds, "", 0},
		"close-on-load":  {harness.NumKinds, "", 0},
		"own-step":       {harness.NumKinds, "", 0},
		"global":         {harness.NumKinds, "", 0},
		"flush":          {harness.NumKinds, "", 1},
	} {
		t.Run(habit, func(t *testing.T) {
			if habit == "flush" && runtime.GOARCH != "amd64" {
				t.Skip("the library sets this flag only on x86")
			}
			t.Parallel()
			l := harness.Library{Path: withHabit(t, library, habit)}
			if want.kind == harness.Timeout {
				l.Timeout = time.Second
			}
			r := sweepLibrary(t, l)
			if r.Cases != 440 || r.RoundingRepairs != want.repairs || (want.kind == harness.NumKinds) != (r.Digest() == sound.Digest()) {
				t.Fatalf("%d cases, %d repairs, failures %+v", r.Cases, r.RoundingRepairs, r.failures)
			}
			if want.kind != harness.NumKinds {
				wantOneFailure(t, r, "(x+1)*(x-1)", want.kind, want.detail)
			}
		})
	}
}

func TestTroubleBetweenTheCallsOfALibrary(t *testing.T) {
	t.Parallel()
	library := compile(t, "cc", "quadratic.c", "-DFORM=1")
	if r := sweepLibrary(t, harness.Library{Path: withHabit(t, library, "doze"), Timeout: time.Second}); r.Failed != 0 {
		t.Errorf("a process that is slow to wake gives %+v", r.failures)
	}
	cfg := config(t, family.Selection{M: 2, MaxDegree: 1, Sample: 1})
	cfg.Solver = harness.Library{Path: withHabit(t, library, "die-idle")}
	if r := mustRun(t, cfg); len(r.failures) != 1 || r.failures[0].Kind != harness.Crash || !strings.Contains(r.failures[0].Detail, "before this call began") {
		t.Errorf("a process that dies between calls gives %+v", r.failures)
	}
}

func TestWaitingForACPUIsNoTimeoutOfALibrary(t *testing.T) {
	cfg, limit := crowded(t)
	cfg.Solver = harness.Library{Path: withHabit(t, compile(t, "cc", "quadratic.c", "-DFORM=1"), "burn"), Timeout: limit}
	if r := mustRun(t, cfg); r.Failed != 0 {
		t.Errorf("the failures are %v", r.FailureCounts)
	}
}

func wantOneFailure(t *testing.T, r *record, polynomial string, kind harness.Kind, details ...string) {
	t.Helper()
	if len(r.failures) != 1 || r.failures[0].Kind != kind || r.failures[0].Case.String() != polynomial ||
		slices.ContainsFunc(details, func(detail string) bool { return !strings.Contains(r.failures[0].Detail, detail) }) {
		t.Errorf("the failures are %+v; want one %v with %q", r.failures, kind, details)
	}
}

func TestAnExceptionInALibrary(t *testing.T) {
	t.Parallel()
	cfg := config(t, family.Selection{M: 2, MaxDegree: 1})
	cfg.Solver = harness.Library{Path: compile(t, "c++", "throws.cpp")}
	wantOneFailure(t, mustRun(t, cfg), "(x+2)", harness.Crash, "SIGABRT", "out of my depth")
}

func TestALibraryWithAddressSanitizer(t *testing.T) {
	t.Parallel()
	if runtime, _ := exec.Command("gcc", "-print-file-name=libasan.so").Output(); !filepath.IsAbs(string(runtime)) {
		t.Skip("gcc's AddressSanitizer is not installed")
	}
	library := withHabit(t, compile(t, "gcc", "quadratic.c", "-DFORM=1", "-g", "-fsanitize=address"), "heap")
	wantOneFailure(t, sweepLibrary(t, harness.Library{Path: library}), "(x+1)*(x-1)", harness.Crash, "heap-buffer-overflow", "quadratic.c:")
	if caveat := (harness.Library{Path: library}).Caveat(); !strings.Contains(caveat, "(step)") {
		t.Errorf("the caveat is %q", caveat)
	}
}

func TestALibraryWhoseDependencyHasAnAllocator(t *testing.T) {
	t.Parallel()
	allocator := compile(t, "cc", "allocator.c")
	link := []string{"-Wl,--no-as-needed", allocator, "-DFORM=1"}
	// Without a name in common with the C library, or bound to itself, it needs no other order of symbols.
	for _, flag := range []string{"-Dstep=own_step_function", "-Wl,-Bsymbolic"} {
		if r := sweepLibrary(t, harness.Library{Path: withHabit(t, compile(t, "cc", "quadratic.c", append(link, flag)...), "strdup")}); r.Failed != 0 {
			t.Errorf("with %s: %+v", flag, r.failures)
		}
	}
	if err := (harness.Library{Path: compile(t, "cc", "quadratic.c", link...)}).Load(t.Context()); err == nil || !strings.Contains(err.Error(), "-Bsymbolic") {
		t.Errorf("with both: %v", err)
	}
}

func TestALibraryThatCannotBeLoadedGetsOneLine(t *testing.T) {
	t.Parallel()
	sound := compile(t, "cc", "quadratic.c", "-DFORM=1", "-Wl,-soname,libgone.so")
	for path, want := range map[string]string{
		"no-such.so":           "no-such.so cannot be loaded: cannot open shared object file: No such file",
		"testdata/quadratic.c": "invalid ELF header",
		compile(t, "cc", "quadratic.c", "-DFORM=9", "-Ddefined_nowhere=__asan_init"): "-shared-libasan",
		"testdata":                                                               "directory",
		withHabit(t, sound, "abort-on-load"):                                     "SIGABRT, aborted); stderr ends with: no licence",
		compile(t, "cc", "quadratic.c", "-DFORM=0"):                              "defines none of rootsweep_enclosures",
		compile(t, "cc", "quadratic.c", "-DFORM=3"):                              "exactly one",
		compile(t, "cc", "quadratic.c", "-DFORM=9"):                              "undefined symbol: defined_nowhere",
		compile(t, "cc", "quadratic.c", "-DFORM=1", "-Wl,--no-as-needed", sound): "libgone.so: cannot open",
	} {
		cfg := config(t, family.Selection{M: 1, MaxDegree: 1})
		cfg.Solver = harness.Library{Path: path}
		total, runErr := harness.Run(t.Context(), cfg)
		for _, err := range []error{harness.Library{Path: path}.Load(t.Context()), runErr} {
			if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") || total.Cases != 0 {
				t.Errorf("%d cases, %v; want %q", total.Cases, err, want)
			}
		}
	}
}

func TestNothingOfALibraryOutlivesARun(t *testing.T) {
	t.Parallel()
	library := withHabit(t, compile(t, "cc", "quadratic.c", "-DFORM=1"), "orphan")
	sweepLibrary(t, harness.Library{Path: library})
	text, err := os.ReadFile(library + ".pids")
	if started := strings.Fields(string(text)); err != nil || len(started) != 2 || slices.ContainsFunc(started, isAlive) {
		t.Errorf("of the processes %v, some live on (%v)", started, err)
	}
}

func TestStoppingARunBlamesNoCaseOfALibrary(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cfg := config(t, family.Selection{M: 2, MaxDegree: 2})
	cfg.Solver = harness.Library{Path: withHabit(t, compile(t, "cc", "quadratic.c", "-DFORM=1"), "hang"), Timeout: time.Hour}
	cfg.Sink = func(*harness.Report) error {
		time.AfterFunc(300*time.Millisecond, cancel)
		return nil
	}
	if total, err := harness.Run(ctx, cfg); !errors.Is(err, context.Canceled) || total.Failed != 0 {
		t.Errorf("%d failed, %v", total.Failed, err)
	}
}
