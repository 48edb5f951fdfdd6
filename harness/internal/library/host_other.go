//go:build !cgo || !unix

package library

import (
	"errors"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/child"
	"github.com/rootsweep/rootsweep/judge"
)

// Host is never made in this build. See host_cgo.go for its methods.
type Host struct{ Process *child.Process }

// Start returns an error, because only C can load a library.
func Start(string) (*Host, error) {
	return nil, errors.New("that needs Linux, macOS or another Unix, and a build with cgo")
}

func (*Host) Greet([]byte) (bool, error)              { return false, nil }
func (*Host) Form() judge.Form                        { return 0 }
func (*Host) Clear()                                  {}
func (*Host) Add(*family.Case, judge.Tolerances) bool { return false }
func (*Host) Calling() int                            { return 0 }
func (*Host) Done() int                               { return 0 }
func (*Host) Next(int, *judge.Answer) Call            { return Call{} }
func (*Host) Cause() string                           { return "" }
func (*Host) Release()                                {}

// Caveat is empty, since no library is loaded.
func Caveat(string) string { return "" }
