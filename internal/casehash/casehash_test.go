package casehash

import (
	"math"
	"testing"

	"github.com/rootsweep/rootsweep/family"
)

// Projects commit files that hold these hashes.
func TestTheHashNeverChanges(t *testing.T) {
	p := family.Polynomial{ID: 3, Coef: []float64{-2, math.Copysign(0, -1), 1}, Hi: new(2.0), TolX: new(0.1)}
	if got, want := Of(p).String(), "671d3f3e7ac27eebcf253793"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
