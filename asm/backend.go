package asm

import (
	"fmt"
	"slices"
	"strings"
)

// Backend names a set of kernels.
type Backend uint8

// The back ends, the fastest first.
const (
	Auto Backend = iota // the fastest that can run here
	AVX512
	AVX2
	ARM64
	Go // portable, and far slower
)

var backendNames = []string{Auto: "auto", AVX512: "avx512", AVX2: "avx2", ARM64: "arm64", Go: "go"}

// String returns the name that ParseBackend reads.
func (b Backend) String() string {
	if int(b) >= len(backendNames) {
		return fmt.Sprintf("backend(%d)", b)
	}
	return backendNames[b]
}

// ParseBackend returns the back end of that name, whether or not it can run here.
func ParseBackend(name string) (Backend, error) {
	i := slices.Index(backendNames, name)
	if i < 0 {
		return Auto, fmt.Errorf("unknown back end %q: choose one of %s", name, strings.Join(backendNames, ", "))
	}
	return Backend(i), nil
}

// Available lists the back ends that this processor and build can run, the fastest first.
func Available() []Backend { return append(vectorBackends(), Go) }

func vectorBackends() []Backend {
	return slices.DeleteFunc([]Backend{AVX512, AVX2, ARM64}, func(b Backend) bool { return vectorKernels(b) == nil })
}

// Resolve turns Auto into the fastest back end, and refuses one that cannot run here.
func (b Backend) Resolve() (Backend, error) {
	available := Available()
	if b == Auto {
		return available[0], nil
	}
	if !slices.Contains(available, b) {
		return b, fmt.Errorf("the %s back end cannot run on this processor or build, which has %v", b, available)
	}
	return b, nil
}
