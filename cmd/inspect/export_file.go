package main

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/internal/cli"
)

// writeFile gives path what write produces, creating its folder. A file that is
// there is replaced only once the new one is whole, and never if it is a database.
func writeFile(path string, write func(io.Writer) error) error {
	if path == "" {
		return cli.Usagef("the name of the output file is empty")
	}
	var err error
	switch info, statErr := os.Stat(path); {
	case statErr != nil:
		err = replaceFile(path, 0o666, write)
	case info.IsDir():
		return cli.Usagef("%s is a folder: name a file to write", path)
	case !info.Mode().IsRegular(): // a pipe or a device, such as /dev/stdout
		err = fillFile(path, 0, 0, write)
	case isDatabase(path):
		return cli.Usagef("%s is a database, and is not overwritten", path)
	default:
		var target string
		if target, err = filepath.EvalSymlinks(path); err == nil {
			err = replaceFile(target, info.Mode().Perm(), write)
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func replaceFile(path string, mode os.FileMode, write func(io.Writer) error) error {
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	draft := filepath.Join(folder, ".inspect-"+rand.Text())
	defer func() { _ = os.Remove(draft) }()
	if err := fillFile(draft, os.O_CREATE|os.O_EXCL, mode, write); err != nil {
		var failed *os.PathError
		if errors.As(err, &failed) && failed.Path == draft {
			return failed.Err // the draft's name would only puzzle
		}
		return err
	}
	return os.Rename(draft, path)
}

func fillFile(path string, flags int, mode os.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, mode)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriterSize(file, 1<<16)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	return errors.Join(err, file.Close())
}

func isDatabase(path string) bool {
	const magic = "SQLite format 3\x00"
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start, _ := io.ReadAll(io.LimitReader(file, int64(len(magic))))
	return string(start) == magic
}

// writeBytes is [writeFile] for content that is at hand.
func writeBytes(path string, content []byte) error {
	return writeFile(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// wantExtension refuses a name whose extension promises another format.
func wantExtension(path, format string, extensions ...string) error {
	extension := strings.ToLower(filepath.Ext(path))
	if path == "" || extension != "" && !slices.Contains(extensions, extension) {
		return cli.Usagef("the file will be %s, so its name should end in %s; %q does not", format, extensions[0], path)
	}
	return nil
}
