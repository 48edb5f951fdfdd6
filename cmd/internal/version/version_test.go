//go:build unix

package version

import (
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/harness"
)

func write(t *testing.T, path, text string, mode os.FileMode) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), mode); err != nil {
		t.Fatal(err)
	}
}

func TestCodeIsToldFromDataAndLogs(t *testing.T) {
	home := t.TempDir()
	t.Chdir(home)
	t.Setenv("HOME", home)
	t.Setenv("PATH", home+"/bin")
	if err := errors.Join(os.Mkdir("bin", 0o777), os.Mkdir("sub", 0o777)); err != nil {
		t.Fatal(err)
	}
	for _, program := range []string{"bin/python3", "bin/sh", "bin/tee", "mine", "sub/mine"} {
		write(t, program, "", 0o777)
	}
	for _, other := range []string{"mine.py", "my own.py", "bare", "run.log", "mine.c", "lib.so.2"} {
		write(t, other, "", 0o666)
	}
	for line, want := range map[string]string{
		"./mine --log run.log 2>>run.log":    "./mine",
		"tee run.log|./mine":                 "~/bin/tee ./mine",
		"python3 -u mine.py run.log":         "~/bin/python3 mine.py",
		"python3 bare run.log":               "~/bin/python3 bare",
		`python3 'my own.py'; sh my\ own.py`: "~/bin/python3 my own.py ~/bin/sh my own.py",
		"cd sub && exec ./mine":              "sub/./mine",
		`~/mine "$HOME/mine.py" ${NO:-mine}`: "~/mine ~/mine.py mine",
		`sh -c "python3 mine.py" run.log`:    "~/bin/sh ~/bin/python3 mine.py",
		"LD_PRELOAD=./lib.so.2 ./mine":       "./lib.so.2 ./mine",
		"cc mine.c -o mine && ./mine":        "mine.c",
		"./mine <mine.py >&2\n./absent '":    "./mine",
	} {
		if got := strings.ReplaceAll(strings.Join(codeNamedBy(line), " "), home, "~"); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}

func TestOnlyOtherContentsAreAChange(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "a.so", "one", 0o666)
	write(t, "b.so", "one", 0o666)
	files := Of(harness.Library{Path: "a.so"})
	if files.Hash() != Of(harness.Library{Path: "b.so"}).Hash() || Of(harness.Builtin{}).Hash() != "" {
		t.Error("the hash depends on more than the contents")
	}
	if err := errors.Join(os.Rename("b.so", "a.so"), os.Chtimes("a.so", time.Time{}, time.Unix(1, 0)), files.Check()); err != nil {
		t.Error("after a rebuild with the same result:", err)
	}
	write(t, "a.so", "two", 0o666)
	if err := files.Check(); !errors.Is(err, ChangedError{"a.so"}) || files.Hash() == Of(harness.Library{Path: "a.so"}).Hash() {
		t.Error("after a change:", err)
	}
}
