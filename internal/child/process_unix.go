//go:build unix

package child

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/rootsweep/rootsweep/internal/machine"
)

// tailSize is how many of the last bytes of stderr are kept, and shownSize how many of them are shown.
const tailSize, shownSize = 4096, 1200

// Process is a running command. It is for one goroutine, and starts no others:
// a goroutine that is locked to its thread is slow to wake through Go's scheduler.
type Process struct {
	supervisor *os.Process
	// The parent's ends of the pipes, which do not block. Each is −1 once closed.
	stdin, stdout, stderr, lifeline int

	unsent  []byte
	refused int // bytes that came after the command had closed its stdin
	tail    []byte
	scratch [16 << 10]byte
}

// Start runs a command line with /bin/sh.
func Start(line string) (*Process, error) { return start([]string{line}, nil) }

// StartSelf runs this executable again, with settings such as NAME=value added to
// its environment, and with a file as its descriptor 3.
func StartSelf(environment []string, file *os.File) (*Process, error) {
	return start(append([]string{selfMark}, environment...), []*os.File{file})
}

// start starts a supervisor with the given arguments, and further files after its pipes.
func start(args []string, files []*os.File) (*Process, error) {
	self, err := executable()
	if err != nil {
		return nil, err
	}
	p := &Process{stdin: -1, stdout: -1, stderr: -1, lifeline: -1}
	var theirs []*os.File
	for _, ours := range []*int{&p.stdin, &p.stdout, &p.stderr, &p.lifeline} {
		var end *os.File
		if *ours, end, err = pipe(ours == &p.stdout || ours == &p.stderr); err != nil {
			break
		}
		theirs = append(theirs, end)
	}
	if err == nil {
		// In a session of its own, the command does not get the terminal's Ctrl-C,
		// which would look like a crash.
		p.supervisor, err = os.StartProcess(self, append([]string{supervisorName}, args...),
			&os.ProcAttr{Files: slices.Concat(theirs, files), Sys: &syscall.SysProcAttr{Setsid: true}})
	}
	for _, f := range theirs {
		_ = f.Close()
	}
	if err != nil {
		closeAll(&p.stdin, &p.stdout, &p.stderr, &p.lifeline)
		return nil, err
	}
	return p, nil
}

// pipe returns the parent's end, which reads if weRead, and the child's.
func pipe(weRead bool) (ours int, theirs *os.File, err error) {
	// No other child may inherit an end, or the lifeline would never close.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	var ends [2]int
	if err := unix.Pipe(ends[:]); err != nil {
		return -1, nil, os.NewSyscallError("pipe", err)
	}
	unix.CloseOnExec(ends[0])
	unix.CloseOnExec(ends[1])
	if !weRead {
		ends[0], ends[1] = ends[1], ends[0]
	}
	if err := unix.SetNonblock(ends[0], true); err != nil {
		closeAll(&ends[0], &ends[1])
		return -1, nil, os.NewSyscallError("fcntl", err)
	}
	return ends[0], os.NewFile(uintptr(ends[1]), "pipe"), nil
}

func closeAll(fds ...*int) {
	for _, fd := range fds {
		if *fd >= 0 {
			_ = unix.Close(*fd) // a pipe has nothing to flush
			*fd = -1
		}
	}
}

// Send writes to the command's stdin. What does not fit yet goes during Receive.
func (p *Process) Send(text []byte) {
	p.unsent = append(p.unsent, text...)
	p.flush()
}

func (p *Process) flush() {
	n, err := unix.Write(p.stdin, p.unsent)
	if err != nil && !transient(err) {
		n = len(p.unsent) // the command is gone, which Receive will say
		p.refused += n
	}
	p.unsent = append(p.unsent[:0], p.unsent[max(n, 0):]...)
}

func transient(err error) bool { return errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR) }

// Receive reads from the command's stdout, waiting at most about wait. It may
// return no bytes sooner. It returns io.EOF once the command has ended.
func (p *Process) Receive(buffer []byte, wait time.Duration) (int, error) {
	fds := [...]unix.PollFd{
		{Fd: int32(p.stdout), Events: unix.POLLIN},
		{Fd: int32(p.stderr), Events: unix.POLLIN},
		{Fd: -1, Events: unix.POLLOUT},
	}
	if len(p.unsent) > 0 {
		fds[2].Fd = int32(p.stdin)
	}
	if _, err := unix.Poll(fds[:], int((max(wait, 0) + time.Millisecond - 1).Milliseconds())); err != nil && !transient(err) {
		return 0, os.NewSyscallError("poll", err)
	}
	if fds[1].Revents != 0 {
		p.readStderr()
	}
	if fds[2].Revents != 0 {
		p.flush()
	}
	switch n, err := unix.Read(p.stdout, buffer); {
	case n > 0:
		return n, nil
	case err == nil:
		return 0, io.EOF
	case transient(err):
		return 0, nil
	default:
		return 0, os.NewSyscallError("read", err)
	}
}

// readStderr reports whether there was anything to read.
func (p *Process) readStderr() bool {
	n, err := unix.Read(p.stderr, p.scratch[:])
	if n <= 0 {
		if !transient(err) {
			closeAll(&p.stderr)
		}
		return false
	}
	p.tail = append(p.tail, p.scratch[max(n-tailSize, 0):n]...)
	if extra := len(p.tail) - tailSize; extra > 0 {
		p.tail = append(p.tail[:0], p.tail[extra:]...)
	}
	return true
}

// Stderr returns the last of what the command wrote to stderr.
func (p *Process) Stderr() string {
	// AddressSanitizer ends its report with a map of memory, which would push out what matters.
	text, _, _ := strings.Cut(string(p.tail), "\nShadow bytes around the buggy address")
	if extra := len(text) - shownSize; extra > 0 {
		text = "…" + text[extra+len("…"):]
	}
	return strings.TrimSpace(text)
}

// Unread returns how many of the bytes sent the command has not read, as far as the system tells.
func (p *Process) Unread() int { return pipeLength(p.stdin) + p.refused }

// Threads describes the threads of the command, of all that it has started, and of its supervisor.
func (p *Process) Threads() []machine.Thread { return machine.ProcessTree(p.supervisor.Pid) }

// Stop closes the command's stdin and gives it a grace period to exit. Then it
// kills the command and all that it started, and waits until they are gone.
func (p *Process) Stop(grace time.Duration) Exit {
	p.unsent = nil
	if grace > 0 {
		closeAll(&p.stdin)
		p.awaitEnd(grace)
	}
	closeAll(&p.lifeline)
	p.awaitEnd(killTime)
	// In case the supervisor itself was killed. It has not been waited for, so
	// its id cannot have been reused.
	_ = unix.Kill(-p.supervisor.Pid, unix.SIGKILL)
	state, err := p.supervisor.Wait()
	for range 8 { // a pipe's worth
		if !p.readStderr() {
			break
		}
	}
	closeAll(&p.stdin, &p.stdout, &p.stderr)
	if err != nil {
		return -1
	}
	return exitOf(state.Sys().(syscall.WaitStatus))
}

// awaitEnd drops output until the supervisor, which also holds stdout, has ended.
func (p *Process) awaitEnd(limit time.Duration) {
	for deadline := time.Now().Add(limit); time.Now().Before(deadline); {
		if _, err := p.Receive(p.scratch[:], time.Until(deadline)); err != nil {
			return
		}
	}
}

func exitOf(status syscall.WaitStatus) Exit {
	if status.Signaled() {
		return 128 + Exit(status.Signal())
	}
	return Exit(status.ExitStatus())
}
