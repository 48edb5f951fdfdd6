// Package version tells one version of a solver in a program or a library from another, by its files.
package version

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"

	"github.com/rootsweep/rootsweep/harness"
)

// Files are the library, or the program and scripts that a command names, as they were at one moment.
// What those load in turn is not among them. The built-in solver has none.
type Files []file

type file struct {
	path string
	info os.FileInfo // nil if it was not there
	hash [sha256.Size]byte
}

// Of reads the files of a solver.
func Of(s harness.Solver) (files Files) {
	var paths []string
	switch s := s.(type) {
	case harness.Library:
		paths = []string{s.Path}
	case harness.Command:
		paths = codeNamedBy(s.Line)
	}
	for _, path := range paths {
		files = append(files, read(path))
	}
	return files
}

func read(path string) file {
	f := file{path: path}
	f.info, _ = os.Stat(path) // before the contents, so that a change meanwhile is noticed later
	hash := sha256.New()
	contents, err := os.Open(path)
	if err == nil {
		_, err = io.Copy(hash, contents)
		_ = contents.Close() // it was only read
	}
	if err != nil && f.info != nil { // a program can be executable, and yet not readable
		_, _ = fmt.Fprint(hash, f.info.Size(), f.info.ModTime().UnixNano())
	}
	hash.Sum(f.hash[:0])
	return f
}

// Hash depends on the files' contents, and not on their paths. It is empty if there are none.
func (files Files) Hash() string {
	if len(files) == 0 {
		return ""
	}
	hash := sha256.New()
	for _, f := range files {
		hash.Write(f.hash[:])
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:12])
}

// ChangedError names a file of the solver that is no longer as it was.
type ChangedError struct{ Path string }

func (e ChangedError) Error() string {
	return e.Path + " has changed during the sweep, which stops so as not to mix two versions of the solver; " +
		"the same command starts a new run (to work on the solver meanwhile, sweep a copy of it)"
}

// Check returns a [ChangedError] if the contents of a file have changed. It reads only those that have been touched.
func (files Files) Check() error {
	for i, was := range files {
		info, err := os.Stat(was.path)
		if err == nil && os.SameFile(info, was.info) && info.Size() == was.info.Size() && info.ModTime().Equal(was.info.ModTime()) {
			continue
		}
		now := read(was.path)
		if now.hash != was.hash {
			return ChangedError{was.path}
		}
		files[i] = now
	}
	return nil
}
