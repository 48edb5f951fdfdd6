//go:build cgo

package rescue

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"
)

// The test binary doubles as a process in trouble: `TEST trouble KIND`.
func TestMain(m *testing.M) {
	if len(os.Args) != 3 || os.Args[1] != "trouble" {
		os.Exit(m.Run())
	}
	if Happened() {
		fmt.Print("rescued")
		return
	}
	debug.SetTraceback("crash")
	disarm := Arm(200 * time.Millisecond)
	switch os.Args[2] {
	case "disarmed":
		disarm()
		fallthrough
	case "fatal":
		panic("beyond recovery")
	case "frozen": // without preemption by signals, this loop holds its thread as assembly does
		runtime.GOMAXPROCS(1)
		for i := 0; ; i++ {
		}
	case "idle":
		time.Sleep(500 * time.Millisecond)
	}
	fmt.Print("ended")
}

func TestOnlyAProcessThatCannotGoOnIsStartedAgain(t *testing.T) {
	for trouble, want := range map[string]string{"fatal": "rescued", "frozen": "rescued", "idle": "ended", "disarmed": "signal: aborted"} {
		child := exec.CommandContext(t.Context(), os.Args[0], "trouble", trouble)
		child.Dir, child.Env = t.TempDir(), append(os.Environ(), "GODEBUG=asyncpreemptoff=1")
		output, err := child.Output()
		if got := fmt.Sprint(string(output), err); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q, want %q", trouble, got, want)
		}
	}
}
