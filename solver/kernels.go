package solver

import (
	"unsafe"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/internal/stale"
	"github.com/rootsweep/rootsweep/solver/internal/kernel"
	"github.com/rootsweep/rootsweep/solver/internal/window"
)

// The methods marked "//kernel:lanes" are twins: the search in plain Go, from which make
// generate compiles the vector kernels. Both give the same bits. The kernels leave out the
// functions marked "//kernel:omit", so the twins run wherever one of those matters: in a
// trace, on a vast domain, and once f has been found broken.

// kernelsOf has the kernels of the back ends that can run here.
var kernelsOf = func() (all [asm.Go]*kernel.Set) {
	for _, b := range asm.Available() {
		if b != asm.Go {
			all[b] = kernel.Vector[b]
		}
	}
	return all
}()

var fastest = asm.Available()[0]

func backendOf(f Function) asm.Backend {
	if v, ok := f.(Vectorized); ok {
		return v.Backend()
	}
	return fastest
}

// checkKernels refuses stale kernels, unless f has no use for them.
func (s *Solver) checkKernels(f Function) error {
	if s.kernelsChecked || backendOf(f) == asm.Go {
		return nil
	}
	err := stale.Check()
	s.kernelsChecked = err == nil
	return err
}

// adopt makes f the function to search, on the domain that is set.
func (s *Solver) adopt(f Function) {
	backend, isPolynomial := window.BackendOf(f)
	s.f, s.bounder, s.isPolynomial, s.broken, s.kernels = f, f, isPolynomial, false, &twins
	if !isPolynomial || s.settings.GrowTolW {
		backend, s.bounder = backendOf(f), (*watched)(s)
	}
	if backend < asm.Go && kernelsOf[backend] != nil && s.settings.Trace == nil && !isVast(s.lo, s.hi) {
		s.kernels = kernelsOf[backend]
	}
}

func (s *Solver) run(kernel func(unsafe.Pointer, int), n int) { kernel(unsafe.Pointer(s), n) }

// batch is what the kernels and f pass to one another. It is allocated apart from the Solver,
// and its parts are padded, so that each vector lies in one cache line.
type batch struct {
	seedCuts     asm.Bounds
	predictions  predictions
	below, above side
	bounds       Pieces
	_            [cacheLine - unsafe.Sizeof(Pieces{})%cacheLine]byte
	points       Points
}

const cacheLine = 64
