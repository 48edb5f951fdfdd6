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
	parent := exec.Command(os.Args[0], "parent", "trap '' TERM HUP; sleep 60 & echo $$ $! $(setsid sleep 60 >/dev/null & echo $!); sleep 60")
	output, err := parent.StdoutPipe()
	if err == nil {
		err = parent.Start()
	}
	if errors.Is(err, syscall.ENOEXEC) {
		t.Skip("this binary is emulated, and cannot start itself")
	}
	if err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(output).ReadString('\n')
	if err := parent.Process.Kill(); err != nil || parent.Wait() == nil || len(strings.Fields(line)) != 3 {
		t.Fatalf("the processes are %q; %v", line, err)
	}
	deadline := time.Now().Add(20 * time.Second)
	for _, pid := range strings.Fields(line) {
		for _, err := os.Stat("/proc/" + pid); err == nil; _, err = os.Stat("/proc/" + pid) {
			if time.Now().After(deadline) {
				t.Fatalf("process %s lives on", pid)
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
