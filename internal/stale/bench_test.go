package stale_test

import (
	"testing"

	_ "github.com/rootsweep/rootsweep"
	"github.com/rootsweep/rootsweep/internal/stale"
)

// Each process that uses a kernel pays this once.
func BenchmarkCheck(b *testing.B) {
	for b.Loop() {
		if !stale.Matches(stale.Embedded) {
			b.Fatal(stale.Err)
		}
	}
}
