//go:build !purego

package kernel

import "github.com/rootsweep/rootsweep/asm"

// Vector has the kernels in this build, whether or not the processor can run them.
var Vector = map[asm.Backend]*Set{asm.AVX512: &avx512Kernels, asm.AVX2: &avx2Kernels}
