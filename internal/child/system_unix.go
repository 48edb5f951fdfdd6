//go:build unix && !linux

package child

import (
	"os"
	"syscall"
)

// Other systems have no portable way to find descendants, so there the command's
// process group is what gets killed.

func executable() (string, error) { return os.Executable() }

func adoptOrphans() {}

func bindToSupervisor() *syscall.SysProcAttr { return nil }

func killChildren() bool { return false }

func pipeLength(int) int { return 0 }
