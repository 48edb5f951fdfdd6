package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/internal/cli"
)

// checkOutput refuses, before any work is done, a path that cannot be written
// or whose extension promises another format.
func checkOutput(path, format string, extensions ...string) error {
	if extension := strings.ToLower(filepath.Ext(path)); extension != "" && !slices.Contains(extensions, extension) {
		return cli.Usagef("the file will be %s, so its name should end in %s; %q does not", format, extensions[0], path)
	}
	return cli.CheckOutput(path)
}
