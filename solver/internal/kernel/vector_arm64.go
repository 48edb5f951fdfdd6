//go:build !purego

package kernel

import "github.com/rootsweep/rootsweep/asm"

// Vector has the kernels in this build.
var Vector = map[asm.Backend]*Set{asm.ARM64: &neonKernels}
