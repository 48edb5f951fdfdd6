package child

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"
)

// The test binary doubles as a parent to be killed: `TEST parent LINE` starts a
// command and passes its output on.
func TestMain(m *testing.M) {
	if len(os.Args) == 3 && os.Args[1] == "parent" {
		p, err := Start(os.Args[2])
		for buffer := make([]byte, 100); err == nil; {
			var n int
			n, err = p.Receive(buffer, time.Minute)
			fmt.Print(string(buffer[:n]))
		}
		syscall.Exit(0)
	}
	os.Exit(m.Run())
}

func TestNothingOutlivesAKilledParent(t *testing.T) {
	parent, pids := startParent(t, "trap '' TERM HUP; sleep 60 & echo $$ $! $(setsid sleep 60 >/dev/null & echo $!); sleep 60")
	if err := parent.Process.Kill(); err != nil || parent.Wait() == nil {
		t.Fatal(err)
	}
	awaitDeaths(t, pids)
}

func TestNothingOfItsGroupOutlivesAKilledSupervisor(t *testing.T) {
	parent, pids := startParent(t, "trap '' TERM HUP; sleep 60 & echo $PPID $$ $!; wait")
	// Neither gets the chance to tidy up after the other.
	err := errors.Join(syscall.Kill(pids[0], syscall.SIGSTOP), parent.Process.Kill())
	if parent.Wait() == nil || errors.Join(err, syscall.Kill(pids[0], syscall.SIGKILL)) != nil {
		t.Fatal(err)
	}
	awaitDeaths(t, pids)
}

// startParent runs a command that prints the ids of three processes.
func startParent(t *testing.T, line string) (*exec.Cmd, []int) {
	parent, pids := exec.Command(os.Args[0], "parent", line), make([]int, 3)
	output, err := parent.StdoutPipe()
	if err == nil {
		err = parent.Start()
	}
	if errors.Is(err, syscall.ENOEXEC) {
		t.Skip("this binary is emulated, and cannot start itself")
	}
	if err == nil {
		_, err = fmt.Fscan(bufio.NewReader(output), &pids[0], &pids[1], &pids[2])
	}
	if err != nil {
		t.Fatal(err)
	}
	return parent, pids
}

func awaitDeaths(t *testing.T, pids []int) {
	deadline := time.Now().Add(20 * time.Second)
	for _, pid := range pids {
		for {
			// An orphan stays a zombie where process 1 reaps none, as in many a container.
			stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
			if err != nil || strings.Contains(string(stat), ") Z ") {
				break
			}
			if time.Now().After(deadline) {
				t.Fatalf("process %d lives on", pid)
			}
			time.Sleep(5 * time.Millisecond)
		}
	}
}

func TestMoreThanAPipeHoldsGoesBothWays(t *testing.T) {
	p, err := Start("head -c 1000000; seq 10000 >&2; exit 3")
	if errors.Is(err, syscall.ENOEXEC) {
		t.Skip("this binary is emulated, and cannot start itself")
	}
	if err != nil {
		t.Fatal(err)
	}
	p.Send(make([]byte, 1_000_000))
	received := 0
	for buffer := make([]byte, 4096); err == nil; {
		var n int
		n, err = p.Receive(buffer, time.Minute)
		received += n
	}
	exit := p.Stop(0)
	if tail := p.Stderr(); !errors.Is(err, io.EOF) || received != 1_000_000 || exit != 3 || len(tail) > tailSize || !strings.HasSuffix(tail, "\n9999\n10000") {
		t.Errorf("%d bytes, %v, %v, stderr %q", received, err, exit, tail)
	}
}

func TestWhatIsSentToACommandThatHasEndedIsUnread(t *testing.T) {
	p, err := Start("true")
	if err != nil {
		t.Fatal(err)
	}
	defer p.Stop(0)
	for err == nil {
		_, err = p.Receive(make([]byte, 1), time.Minute)
	}
	p.awaitEnd(time.Minute)
	p.Send([]byte("late\n"))
	if got := p.Unread(); got != 5 {
		t.Errorf("%d bytes are unread, want 5", got)
	}
}
