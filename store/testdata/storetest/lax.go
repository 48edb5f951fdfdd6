package storetest

import (
	"bufio"
	"flag"
	"os"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/protocol"
	"github.com/rootsweep/rootsweep/solver"
)

// Lax is a solver that knows the exact roots, and keeps fewer promises than it could.
type Lax struct {
	NoEnds, NoDoubles bool    // it drops the roots on an end, or those of even multiplicity between the ends
	Off               float64 // it moves each point by so many times τ_x
	Pad               float64 // if not 0, it gives enclosures that reach so many times τ_x to each side
	Precision         family.Precision
}

// Answer returns the solver's answer. In float32 it gives up on a number that is no float32.
func (l Lax) Answer(coef []float64, lo, hi, tolX float64) (a judge.Answer) {
	for _, x := range append([]float64{lo, hi, tolX}, coef...) {
		if l.Precision.Round(x) != x {
			return a
		}
	}
	if a.Complete = true; l.Pad == 0 {
		a.Form = judge.Points
	}
	c, _ := family.Polynomial{Coef: coef}.Case()
	for _, r := range c.AppendRealRoots(nil) {
		isEnd := r.Lo == r.Hi && (r.Lo == lo || r.Lo == hi)
		switch {
		case l.NoEnds && isEnd, l.NoDoubles && !isEnd && r.Multiplicity%2 == 0:
		case l.Pad == 0:
			a.Points = append(a.Points, complex(l.Precision.Round(r.Float()+l.Off*tolX), 0))
		default:
			a.Roots = append(a.Roots, solver.Enclosure{Lo: r.Lo - l.Pad*tolX, Hi: r.Hi + l.Pad*tolX})
		}
	}
	return a
}

// ServeLax is a main function that answers the solver protocol with a [Lax], whose fields are its flags.
func ServeLax() {
	var l Lax
	flags := flag.NewFlagSet("lax", flag.ExitOnError)
	flags.BoolVar(&l.NoEnds, "no-ends", false, "")
	flags.BoolVar(&l.NoDoubles, "no-doubles", false, "")
	flags.Float64Var(&l.Off, "off", 0, "")
	flags.Float64Var(&l.Pad, "pad", 0, "")
	flags.Func("precision", "", func(name string) (err error) {
		l.Precision, err = family.ParsePrecision(name)
		return err
	})
	_ = flags.Parse(os.Args[1:]) // it exits on an error
	var r protocol.Request
	for lines := bufio.NewScanner(os.Stdin); lines.Scan() && r.Parse(lines.Bytes()) == nil; {
		reply := protocol.AppendAnswer(nil, protocol.RequestID(lines.Bytes()), l.Answer(r.Coef, r.Lo, r.Hi, r.TolX))
		if _, err := os.Stdout.Write(reply); err != nil {
			return
		}
	}
}
