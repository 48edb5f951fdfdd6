package runname_test

import (
	"fmt"
	"os"
	"testing"

	"github.com/rootsweep/rootsweep/internal/runname"
)

func TestParseRun(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("at 12:30", nil, 0o666); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"7": "default 7", "a.db": "a.db 0", "a:b.db:3": "a:b.db 3", "a:b.db": "a:b.db 0", "at 12:30": "at 12:30 0", "0": "error",
		"previous": "default -1", "a.db:previous": "a.db -1", "a.db:latest": "a.db 0", "./previous": "./previous 0", "010": "default 10",
	} {
		run, err := runname.Parse(name, "default")
		got := fmt.Sprint(run.Path, " ", int64(run.Run))
		if err != nil {
			got = "error"
		}
		if got != want {
			t.Errorf("%s gives %s, want %s", name, got, want)
		}
	}
}
