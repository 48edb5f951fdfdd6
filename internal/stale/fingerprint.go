package stale

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"path"
	"strings"
)

// fingerprint hashes the compiler and the assembly whole, and of other Go files
// only what can reach a kernel. It guards against accidents, not forgery.
func fingerprint(files fs.FS, compiled []string) (string, error) {
	// Both checksums have instructions of their own, and together they have 64 bits.
	first, second := crc32.NewIEEE(), crc32.New(crc32.MakeTable(crc32.Castagnoli))
	sums := io.MultiWriter(first, second)
	var file bytes.Buffer
	var essentials []byte
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == RecordFile || strings.HasSuffix(name, "_test.go") {
			return err
		}
		if err := read(&file, files, name); err != nil {
			return err
		}
		text := file.Bytes()
		if path.Ext(name) == ".go" && path.Dir(name) != path.Dir(RecordFile) {
			essentials = appendEssentials(essentials[:0], text, compiled)
			text = essentials
		}
		// Git may check the files out with other line ends.
		for part := range bytes.SplitSeq(text, []byte("\r")) {
			_, _ = sums.Write(part) // a hash never fails
		}
		return nil
	})
	return fmt.Sprintf("%08x%08x", first.Sum32(), second.Sum32()), err
}

// read reuses memory, since fresh pages would cost more than the hashing.
func read(into *bytes.Buffer, files fs.FS, name string) error {
	file, err := files.Open(name)
	if err != nil {
		return err
	}
	into.Reset()
	_, err = into.ReadFrom(file)
	return errors.Join(err, file.Close())
}
