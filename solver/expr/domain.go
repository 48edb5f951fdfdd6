package expr

import (
	"fmt"
	"math"
	"strings"

	"github.com/rootsweep/rootsweep/interval"
)

// end is one end of a domain.
type end struct {
	node  *node             // nil if it is infinite
	value interval.Interval // the floats around it; for an infinite end, that infinity twice
}

type domain struct{ lo, hi end }

func newDomain(lo, hi *node) (d domain, err error) {
	if d.lo, err = newEnd(lo); err != nil {
		return d, err
	}
	if d.hi, err = newEnd(hi); err != nil {
		return d, err
	}
	ordered := d.lo.value.Lo <= math.MaxFloat64 && d.hi.value.Hi >= -math.MaxFloat64
	if d.lo.node != nil && d.hi.node != nil && d.lo.value.Hi > d.hi.value.Lo {
		ordered = apply(opSub, hi, lo).constant.value.Lo >= 0
	}
	if !ordered {
		return d, fmt.Errorf("the domain from %s to %s is empty: its lower end must come first", brief(lo), brief(hi))
	}
	return d, nil
}

func newEnd(n *node) (end, error) {
	switch {
	case n.op == opNonFinite && !math.IsNaN(n.nonFinite):
		return end{value: interval.Interval{Lo: n.nonFinite, Hi: n.nonFinite}}, nil
	case n.constant == nil || !n.constant.defined:
		return end{}, fmt.Errorf("an end of the domain must be a real constant or infinite, and %s is not", brief(n))
	}
	return end{n, n.constant.value}, nil
}

// brief returns n's text, cut short for a message.
func brief(n *node) string {
	const most = 40
	text := Expr{n}.String()
	if len(text) > most {
		return strings.TrimSpace(text[:most]) + "..."
	}
	return text
}
