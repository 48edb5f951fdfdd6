package main

import (
	"go/types"
	"math"
	"strings"
)

// intrinsic translates the functions that have instructions of their own, and reports whether f is one.
func (t *translator) intrinsic(f *types.Func, args []value) (value, bool) {
	name := strings.ReplaceAll(f.FullName(), module, "")
	arg := func(i int) *formula { return args[i].parts[0] }
	if strings.HasPrefix(name, "internal/round.") && strings.HasSuffix(name, "Up") && !t.upward {
		t.fail("this kernel rounds to nearest, so its twin cannot use %s", f.Name())
	}
	var result *formula
	switch name {
	case "(*solver.queue[Item]).at":
		return t.itemAt(*args[0].target, arg(1)), true
	case "(*solver.queue[Item]).push":
		t.push(*args[0].target, args[1])
		return value{}, true
	case "internal/round.AddUp":
		result = apply(opAdd, arg(0), arg(1))
	case "internal/round.SubUp":
		result = apply(opSub, arg(0), arg(1))
	case "internal/round.MulUp":
		result = apply(opMul, arg(0), arg(1))
	case "internal/round.DivUp":
		result = apply(opDiv, arg(0), arg(1))
	case "internal/round.FMAUp":
		result = fma(arg(0), arg(1), arg(2))
	case "math.Abs":
		result = abs(arg(0))
	case "math.Copysign":
		result = apply(opOr, abs(arg(0)), apply(opAnd, arg(1), bits(signBit)))
	case "math.Signbit":
		result = apply(opLessAsInteger, arg(0), zero)
	case "math.IsNaN":
		result = not(compare(opEqual, arg(0), arg(0)))
	case "math.NaN":
		result = number(math.NaN())
	case "math.Inf":
		result = number(math.Inf(int(arg(0).bits)))
	case "math.Float64bits", "math.Float64frombits":
		result = rounded(arg(0))
	default:
		return value{}, false
	}
	return valueOf(result), true
}
