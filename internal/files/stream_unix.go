//go:build unix

package files

import (
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// inheritedStream returns a copy of the descriptor, if there is one, through
// which the process's parent gave it this file to write to.
func inheritedStream(info os.FileInfo) *os.File {
	descriptors := []int{1, 2}
	entries, _ := os.ReadDir("/dev/fd") // without it, the usual two must do
	for _, entry := range entries {
		if fd, err := strconv.Atoi(entry.Name()); err == nil && fd > 2 {
			descriptors = append(descriptors, fd)
		}
	}
	for _, fd := range descriptors {
		// Whatever Go opens itself is marked close-on-exec.
		marks, _ := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0)
		mode, _ := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
		if marks&unix.FD_CLOEXEC != 0 || mode&unix.O_ACCMODE == unix.O_RDONLY {
			continue
		}
		copied, err := unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0)
		if err != nil {
			continue
		}
		stream := os.NewFile(uintptr(copied), info.Name())
		if open, err := stream.Stat(); err == nil && os.SameFile(info, open) {
			return stream
		}
		_ = stream.Close() // nothing was written
	}
	return nil
}
