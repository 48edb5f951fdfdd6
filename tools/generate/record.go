package main

import (
	"fmt"
	"go/build"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"testing/fstest"

	"github.com/rootsweep/rootsweep/internal/stale"
)

// readEmbedded returns the files that a binary built now would hold, by the patterns of the root package.
func readEmbedded(root string) (fstest.MapFS, error) {
	listing, err := build.ImportDir(root, 0)
	if err != nil {
		return nil, err
	}
	disk, embedded := os.DirFS(root), fstest.MapFS{}
	for _, pattern := range listing.EmbedPatterns {
		names, err := fs.Glob(disk, pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			text, err := fs.ReadFile(disk, name)
			if err != nil {
				return nil, err
			}
			embedded[name] = &fstest.MapFile{Data: text}
		}
	}
	return embedded, nil
}

// record returns the record that the embedded files will match once the generated ones are written.
func record(src *source, embedded fstest.MapFS, generated map[string][]byte) ([]byte, error) {
	for path := range src.packages {
		folder := strings.TrimPrefix(path, module)
		if names, _ := embedded.Glob(folder + "/*.go"); names == nil {
			return nil, fmt.Errorf("the kernels may depend on %s: add it to the patterns in embed.go", folder)
		}
	}
	for name, text := range generated {
		embedded[name] = &fstest.MapFile{Data: text}
	}
	return stale.Record(embedded, slices.Sorted(maps.Keys(src.compiled)))
}
