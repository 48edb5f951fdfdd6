package main

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/rootplot"
	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// checkOutput refuses, before any work is done, a path that cannot be written
// or whose extension promises another format.
func checkOutput(path, format string, extensions ...string) error {
	if extension := strings.ToLower(filepath.Ext(path)); extension != "" && !slices.Contains(extensions, extension) {
		return ui.Usagef("the file will be %s, so its name should end in %s; %q does not", format, extensions[0], path)
	}
	return files.CheckOutput(path)
}

// writePlot draws pictures into an SVG file.
func writePlot(path string, pictures ...rootplot.Picture) error {
	svg, err := rootplot.Stack(pictures...)
	if err != nil {
		return err
	}
	return files.Write(path, func(w io.Writer) error {
		_, err := w.Write(svg)
		return err
	})
}
