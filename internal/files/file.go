// Package files writes output without losing what is there, and tells files apart.
package files

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/rootsweep/rootsweep/internal/ui"
)

// CheckOutput returns a usage error if [Write] would refuse the path.
func CheckOutput(path string) error {
	switch info, err := os.Stat(path); {
	case path == "":
		return ui.Usagef("the name of the output file is empty")
	case os.IsPathSeparator(path[len(path)-1]), err == nil && info.IsDir():
		return ui.Usagef("%s is a folder: name a file to write", path)
	case errors.Is(err, syscall.ENOTDIR):
		return ui.Usagef("%s cannot be written: part of its path is not a folder", path)
	case err == nil && info.Mode().IsRegular() && IsDatabase(path):
		return ui.Usagef("%s is a database, and is not overwritten", path)
	}
	return nil
}

// Write gives path what write produces, creating its folder. A file that is
// there is replaced only once the new one is whole, and never if it is a database.
// A file that the process was given open, as /dev/stdout is, is written through
// that descriptor, so that a log is added to and not replaced.
func Write(path string, write func(io.Writer) error) error {
	if err := CheckOutput(path); err != nil {
		return err
	}
	if err := writeFile(path, write); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// WouldLose reports whether [Write] would replace a file that has something in it.
func WouldLose(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return false
	}
	stream := inheritedStream(info)
	if stream != nil {
		_ = stream.Close() // nothing was written
	}
	return stream == nil
}

func writeFile(path string, write func(io.Writer) error) error {
	info, err := os.Stat(path)
	if err != nil {
		return replaceFile(followLinks(path), 0o666, write)
	}
	if stream := inheritedStream(info); stream != nil {
		return fill(stream, write)
	}
	if info.Mode().IsRegular() {
		return replaceFile(followLinks(path), info.Mode().Perm(), write)
	}
	device, err := os.OpenFile(path, os.O_WRONLY, 0) // or a named pipe
	if err != nil {
		return err
	}
	return fill(device, write)
}

// Paths are cut and joined as text here, and never cleaned: after a symbolic
// link, only the system knows where ".." leads.

// followLinks returns the path that a symbolic link stands for, which need not exist.
func followLinks(path string) string {
	for range 40 { // as many as Linux follows
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = folder + target
		}
		path = target
	}
	return path
}

func replaceFile(path string, mode os.FileMode, write func(io.Writer) error) error {
	folder, _ := filepath.Split(path)
	if err := os.MkdirAll(cmp.Or(folder, "."), 0o777); err != nil {
		return err
	}
	draft := folder + ".rootsweep-" + rand.Text()
	defer func() { _ = os.Remove(draft) }()
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		err = fill(file, write)
	}
	if failed, ok := errors.AsType[*os.PathError](err); ok && failed.Path == draft {
		return failed.Err // the draft's name would only puzzle
	}
	if err != nil {
		return err
	}
	return os.Rename(draft, path)
}

// fill writes to the file and closes it.
func fill(file *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, 1<<16)
	err := write(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	return errors.Join(err, file.Close())
}

// IsDatabase reports whether a regular file begins as SQLite's do.
func IsDatabase(path string) bool {
	const magic = "SQLite format 3\x00"
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start, _ := io.ReadAll(io.LimitReader(file, int64(len(magic))))
	return string(start) == magic
}

// Same reports whether two paths name one file, which need not exist yet.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	if errA == nil || errB == nil {
		return false
	}
	folderA, nameA := splitPath(followLinks(a))
	folderB, nameB := splitPath(followLinks(b))
	return nameA == nameB && (folderA == folderB || Same(folderA, folderB))
}

// splitPath returns a path's folder and its last name that is not ".".
func splitPath(path string) (folder, name string) {
	folder, name = filepath.Split(strings.TrimRight(path, string(filepath.Separator)))
	if name == "." && folder != "" {
		return splitPath(folder)
	}
	return cmp.Or(folder, "."), name
}
