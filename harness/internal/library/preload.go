//go:build cgo && unix

package library

import (
	"debug/elf"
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
	needed, _ := readELF(path)
	for _, name := range needed {
		if slices.ContainsFunc(sanitizers, func(start string) bool { return strings.HasPrefix(name, start) }) {
			return name
		}
	}
	return ""
}

// canBindItself reports whether the library's own symbols may come before those of the C library.
// They may not if that would give the process two allocators, each of which could be handed the other's memory.
func canBindItself(path string) bool {
	needed, symbols := readELF(path)
	return os.Getenv("LD_PRELOAD") == "" &&
		!slices.ContainsFunc(needed, func(name string) bool { return strings.Contains(name, "alloc") }) &&
		!slices.ContainsFunc(symbols, func(s elf.Symbol) bool { return s.Name == "free" && s.Section != elf.SHN_UNDEF })
}

// readELF returns the libraries that a library needs, and its symbols. If it cannot, the loader will say what is wrong.
func readELF(path string) (needed []string, symbols []elf.Symbol) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, nil
	}
	file, err := elf.Open(path)
	if err != nil {
		return nil, nil
	}
	defer func() { _ = file.Close() }()
	needed, _ = file.ImportedLibraries()
	symbols, _ = file.DynamicSymbols()
	return needed, symbols
}
