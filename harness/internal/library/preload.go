//go:build cgo && unix

package library

import (
	"os"
	"slices"
	"strings"
)

// sanitizers begin the names of the runtimes that must be loaded before the C library.
var sanitizers = []string{"libasan.", "libclang_rt.asan", "libtsan.", "liblsan."}

// preloading returns the environment that loads such a runtime, if the library needs
// one. ROOTSWEEP_PRELOAD names it where it is not among the library's own dependencies.
func preloading(path string) []string {
	first := os.Getenv("ROOTSWEEP_PRELOAD")
	if first == "" {
		first = sanitizerOf(path)
	}
	if first == "" {
		return nil
	}
	return []string{strings.TrimSpace("LD_PRELOAD=" + first + " " + os.Getenv("LD_PRELOAD"))}
}

func sanitizerOf(path string) string {
	for _, name := range readELF(path).needed {
		if slices.ContainsFunc(sanitizers, func(start string) bool { return strings.HasPrefix(name, start) }) {
			return name
		}
	}
	return ""
}
