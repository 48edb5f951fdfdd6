//go:build unix

package child

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"
)

const (
	// supervisorName is the argv[0] that makes this executable a supervisor.
	supervisorName = "(solver supervisor)"
	// selfMark, and then settings, take the place of the command line for [StartSelf].
	selfMark = "(self)"
	// lifelineFD follows stdin, stdout and stderr, and the file of [StartSelf] follows that.
	lifelineFD, givenFD = 3, 4
	// killTime bounds the wait for processes that cannot be killed, such as another user's.
	killTime = 1500 * time.Millisecond
	// cannotRun is the shell's status for a command that it cannot execute.
	cannotRun = 126
)

func init() {
	if len(os.Args) >= 2 && os.Args[0] == supervisorName {
		// Not os.Exit: the hooks of a race or coverage build are not for this process.
		syscall.Exit(int(supervise(os.Args[1:])))
	}
}

// launch starts the command that the supervisor's arguments describe.
func launch(args []string) (pid int, err error) {
	bound := bindToSupervisor()
	if len(args) == 1 {
		return syscall.ForkExec("/bin/sh", []string{"sh", "-c", args[0]}, &syscall.ProcAttr{Env: os.Environ(), Files: []uintptr{0, 1, 2}, Sys: bound})
	}
	self, err := executable()
	for _, setting := range args[1:] {
		name, value, _ := strings.Cut(setting, "=")
		err = errors.Join(err, os.Setenv(name, value))
	}
	if err != nil {
		return 0, err
	}
	syscall.CloseOnExec(givenFD)
	return syscall.ForkExec(self, []string{"(solver)"}, &syscall.ProcAttr{Env: os.Environ(), Files: []uintptr{0, 1, 2, givenFD}, Sys: bound})
}

func supervise(args []string) Exit {
	syscall.CloseOnExec(lifelineFD)
	adoptOrphans()
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGTERM, syscall.SIGINT, syscall.SIGHUP)
	command, err := launch(args)
	if err != nil {
		fmt.Fprintln(os.Stderr, "cannot run the command:", err)
		return cannotRun
	}
	exited, childless, cut := make(chan Exit, 1), make(chan struct{}), make(chan struct{})
	go func() {
		reap(command, exited)
		close(childless)
	}()
	go func() {
		_, _ = os.NewFile(lifelineFD, "lifeline").Read(make([]byte, 1)) // returns only when it closes
		close(cut)
	}()

	exit := 128 + Exit(syscall.SIGKILL)
	select {
	case exit = <-exited:
	case s := <-signals:
		exit = 128 + Exit(s.(syscall.Signal))
	case <-cut:
	}
	// Killing a child makes its children ours, so go on until there are none.
	for deadline := time.Now().Add(killTime); time.Now().Before(deadline); {
		if !killChildren() {
			select {
			case <-cut: // the parent may be dead, so the group is ours to kill, this process included
				_ = syscall.Kill(0, syscall.SIGKILL)
			default: // the parent kills it, once it has the exit status
			}
			break
		}
		select {
		case <-childless:
			return exit
		case <-time.After(time.Millisecond):
		}
	}
	return exit
}

// reap waits for children until there are none, and sends the command's exit.
func reap(command int, exited chan<- Exit) {
	for {
		var status syscall.WaitStatus
		pid, err := syscall.Wait4(-1, &status, 0, nil)
		if err != nil && !errors.Is(err, syscall.EINTR) {
			return
		}
		if pid == command {
			exited <- exitOf(status)
			command = 0 // the id may be reused
		}
	}
}
