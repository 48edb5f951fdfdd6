//go:build cgo && unix

package library

// #cgo CFLAGS: -I${SRCDIR}/../../../protocol
// #cgo linux LDFLAGS: -ldl -lm
// #include "host.h"
import "C"

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"
	"sync/atomic"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/child"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
)

// Host is a process that has loaded a library. A byte sent to the Process starts a
// batch, and one comes back at its end. It is for one goroutine.
//
// The library can write to the answers at any time, so nothing read there is used unchecked.
type Host struct {
	Process *child.Process

	mapping  []byte
	memory   *C.host_memory
	form     judge.Form
	requests []float64 // the space that is left for them
	answers  []float64 // those not yet read
}

// Start starts a host. Its first bytes on stdout are for [Host.Greet].
func Start(path string) (*Host, error) {
	if !strings.Contains(path, "/") {
		path = "./" + path // or the loader would search the system's folders
	}
	file, err := anonymousFile()
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // the mappings outlive it
	if err := file.Truncate(C.sizeof_host_memory); err != nil {
		return nil, err
	}
	h := new(Host)
	if h.mapping, err = unix.Mmap(int(file.Fd()), 0, C.sizeof_host_memory, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED); err != nil {
		return nil, fmt.Errorf("cannot map memory: %w", err)
	}
	h.memory = (*C.host_memory)(unsafe.Pointer(&h.mapping[0]))
	environment := append(preloading(path), C.HOST_VARIABLE+"="+path)
	if names := displaced(path); len(names) > 0 && canComeFirst(path, names) {
		environment = append(environment, C.HOST_OWN_SYMBOLS_VARIABLE+"=1")
	}
	if h.Process, err = child.StartSelf(environment, file); err != nil {
		h.Release()
		return nil, err
	}
	return h, nil
}

// Release frees the shared memory, once the process has been stopped and its answers read.
func (h *Host) Release() {
	_ = unix.Munmap(h.mapping) // it fails only for memory that is not mapped
	*h = Host{}
}

// Greet takes all that the host has sent so far, and reports whether it is ready.
// An error says why the library cannot be used.
func (h *Host) Greet(sent []byte) (ready bool, err error) {
	switch {
	case len(sent) == 1 && int(sent[0]) < len(judge.Forms()):
		h.form = judge.Form(sent[0])
		return true, nil
	case bytes.HasSuffix(sent, []byte("\n")):
		return false, errors.New(string(bytes.TrimPrefix(sent[:len(sent)-1], []byte{C.HOST_REFUSAL})))
	}
	return false, nil
}

// Form returns that of the library's function.
func (h *Host) Form() judge.Form { return h.form }

func floats(all []C.double) []float64 { return unsafe.Slice((*float64)(&all[0]), len(all)) }

// Clear begins a batch.
func (h *Host) Clear() {
	m := h.memory
	m.count, m.begun, m.done, m.fault = 0, 0, 0, 0
	h.requests, h.answers = floats(m.requests[:]), floats(m.answers[:])
}

// Add adds a case to the batch, given the tolerances of the sweep, and reports whether there was space.
func (h *Host) Add(c *family.Case, tol judge.Tolerances) bool {
	const head = C.sizeof_host_request / 8
	if len(h.requests) < head+len(c.Coef) || c.Degree() > C.HOST_MAX_DEGREE {
		return false
	}
	// Field by field: copying a whole struct would wait for the stores to the other core's cache lines.
	r := (*C.host_request)(unsafe.Pointer(&h.requests[0]))
	tolX, tolW, tolC := c.Tolerances(tol.X, tol.W, tol.C)
	r.degree, r.is_float32, r.lo, r.hi = C.int32_t(c.Degree()), C.int32_t(c.Precision), C.double(c.Lo), C.double(c.Hi)
	r.tol_x, r.tol_w, r.tol_c = C.double(tolX), C.double(tolW), C.double(tolC)
	h.requests = h.requests[head+copy(h.requests[head:], c.Coef):]
	h.memory.count++
	return true
}

// Done returns how many of the batch's requests have been answered so far.
func (h *Host) Done() int {
	return min(max(int(atomic.LoadInt32((*int32)(&h.memory.done))), 0), int(h.memory.count))
}

// Calling returns the number, from 1, of the request that the library is working on, or 0 between calls.
func (h *Host) Calling() int {
	begun := int(atomic.LoadInt32((*int32)(&h.memory.begun)))
	if begun != h.Done()+1 {
		return 0
	}
	return begun
}

// itemSize is the number of floats to an enclosure or a point.
func itemSize(form *judge.Traits) int {
	switch {
	case form.Complex:
		return 2
	case form.Points:
		return 1
	}
	return C.sizeof_rootsweep_enclosure / 8
}

// Next adds the batch's next answer, to a case of the given degree, to an empty one.
func (h *Host) Next(degree int, a *judge.Answer) Call {
	const head = C.sizeof_host_answer / 8
	form := h.form.Traits()
	size, room := itemSize(form), C.HOST_ROOM_PER_DEGREE*degree+C.HOST_ROOM_EXTRA
	if form.Single {
		room = 1
	}
	if len(h.answers) < head+room*size { // only if the library has written over the counts
		return Call{Result: room + 1, Room: room}
	}
	raw := *(*C.host_answer)(unsafe.Pointer(&h.answers[0]))
	call := Call{int(raw.result), room, raw.repaired != 0, time.Duration(max(raw.nanos, 0))}
	if 0 < raw.evaluations && raw.evaluations <= math.MaxInt32 { // as in a program's reply, anything else is no count
		a.Counts.Pieces = int(raw.evaluations)
	}
	if raw.strayed != 0 {
		a.Strayed = new(float64(raw.stray))
	}
	count := call.Result
	if count < 0 || count > room {
		count = 0
	}
	items := h.answers[head:][:count*size]
	h.answers, a.Form = h.answers[head+len(items):], h.form
	for i := range count {
		switch {
		case form.Complex:
			a.Points = append(a.Points, complex(items[2*i], items[2*i+1]))
		case form.Points:
			a.Points = append(a.Points, complex(items[i], 0))
		default:
			a.Roots = append(a.Roots, enclosureOf((*C.rootsweep_enclosure)(unsafe.Pointer(&items[i*size]))))
		}
	}
	return call
}

// enclosureOf keeps a status or sign that is out of range so, for the judge to see.
func enclosureOf(e *C.rootsweep_enclosure) solver.Enclosure {
	narrow := func(n C.int) int8 { return int8(min(max(n, -2), 3)) }
	return solver.Enclosure{
		Lo: float64(e.lo), Hi: float64(e.hi), Status: solver.Status(narrow(e.status)),
		SignLo: solver.Sign(narrow(e.sign_lo)), SignHi: solver.Sign(narrow(e.sign_hi)), SignDeriv: solver.Sign(narrow(e.sign_deriv)),
	}
}

// Cause says why the process has ended, where the host knows, in words that can follow its exit status.
func (h *Host) Cause() string {
	switch h.memory.fault {
	case C.HOST_PAST_ROOM:
		return ", on going past room"
	case C.HOST_PAST_COEFFICIENTS:
		return ", on going past the last coefficient"
	case C.HOST_LOST_PIPES:
		return ", because the library closed descriptors that are not its own"
	}
	return ""
}
