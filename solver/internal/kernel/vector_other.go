//go:build purego || !(amd64 || arm64)

package kernel

import "github.com/rootsweep/rootsweep/asm"

// Vector has the kernels in this build: none.
var Vector map[asm.Backend]*Set
