// Package stale tells whether the generated kernels still match their source.
//
// make generate records a fingerprint of what it read and wrote. A binary holds
// those files as they were when it was built, and takes the fingerprint again.
package stale

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"sync"
)

// Err refuses the vector kernels of a binary. The portable back end needs none.
var Err = errors.New("the vector kernels do not match the source that this binary was built from: run `make generate` in rootsweep's folder, and build again")

// Embedded is set by the module's root package, which every build with kernels imports.
var Embedded fs.FS

// Check returns [Err] if this binary's kernels are stale. Only the first call takes any time.
var Check = sync.OnceValue(func() error {
	if Embedded == nil || !Matches(Embedded) {
		return Err
	}
	return nil
})

// RecordFile is where the record is kept, from the project's root.
const RecordFile = "tools/generate/kernels.sum"

// Record returns the text of the RecordFile: the fingerprint of the files, and
// then the names of the functions that were compiled, one to a line.
func Record(files fs.FS, compiled []string) ([]byte, error) {
	sum, err := fingerprint(files, compiled)
	return fmt.Appendf(nil, "%s\n%s\n", sum, strings.Join(compiled, "\n")), err
}

// Matches reports whether the files are as their own RecordFile says.
func Matches(files fs.FS) bool {
	record, err := fs.ReadFile(files, RecordFile)
	words := strings.Fields(string(record))
	if err != nil || len(words) == 0 {
		return false
	}
	sum, err := fingerprint(files, words[1:])
	return err == nil && sum == words[0]
}
