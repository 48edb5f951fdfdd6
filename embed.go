// Package rootsweep has nothing to call: start with package solver or harness.
//
// It carries into each binary the files that the vector kernels were made from,
// so that kernels older than their source are refused. Only a package at the
// module's root can embed them all.
package rootsweep

import (
	"embed"

	"github.com/rootsweep/rootsweep/internal/stale"
)

// The folders are solver and all that it imports, and the kernels' compiler.
// The patterns leave out the names that Go ignores, such as an editor's lock files.
//
//go:embed asm/[^._]*.go asm/[^._]*.s interval/[^._]*.go solution/[^._]*.go
//go:embed internal/ball/[^._]*.go internal/lazy/[^._]*.go internal/newton/[^._]*.go
//go:embed internal/round/[^._]*.go internal/stale/[^._]*.go
//go:embed solver/[^._]*.go solver/internal/*/[^._]*.go solver/internal/kernel/[^._]*.s
//go:embed tools/generate/[^._]*.go tools/generate/kernels.sum
var files embed.FS

func init() { stale.Embedded = files }
