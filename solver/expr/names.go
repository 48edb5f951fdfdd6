package expr

import (
	"maps"
	"slices"
)

// operands and functions are the names that an equation may use.
var (
	operands  = map[string]func() Expr{"x": X, "pi": Pi, "e": E}
	functions = map[string]func(Expr) Expr{
		"sqrt": Sqrt, "abs": Abs, "exp": Exp, "log": Log, "ln": Log,
		"sin": Sin, "cos": Cos, "tan": Tan, "atan": Atan, "arctan": Atan,

		"log2":   derived("log2", func(f Expr) Expr { return Log(f).Div(Log(Const(2))) }),
		"log10":  derived("log10", func(f Expr) Expr { return Log(f).Div(Log(Const(10))) }),
		"cot":    derived("cot", func(f Expr) Expr { return Cos(f).Div(Sin(f)) }),
		"sec":    derived("sec", func(f Expr) Expr { return Const(1).Div(Cos(f)) }),
		"csc":    derived("csc", func(f Expr) Expr { return Const(1).Div(Sin(f)) }),
		"asin":   derived("asin", asin),
		"arcsin": derived("asin", asin),
		"acos":   derived("acos", acos),
		"arccos": derived("acos", acos),
		"sinh":   derived("sinh", func(f Expr) Expr { return Exp(f).Sub(Exp(f.Neg())).Div(Const(2)) }),
		"cosh":   derived("cosh", func(f Expr) Expr { return Exp(f).Add(Exp(f.Neg())).Div(Const(2)) }),
		"tanh":   derived("tanh", func(f Expr) Expr { return Const(1).Sub(Const(2).Div(Exp(f.Add(f)).Add(Const(1)))) }),
	}
)

// derived returns a function that is computed as formula but printed by name.
// Each formula has exactly the domain of the function that it stands for.
func derived(name string, formula func(Expr) Expr) func(Expr) Expr {
	return func(f Expr) Expr { return formula(f).shownAs(name, f.root()) }
}

func asin(f Expr) Expr {
	return Const(2).Mul(Atan(f.Div(Const(1).Add(Sqrt(Const(1).Sub(f.Pown(2)))))))
}

func acos(f Expr) Expr { return Pi().Div(Const(2)).Sub(asin(f)) }

func isName(word string) bool { return operands[word] != nil || functions[word] != nil }

// splitNames reads a run of letters as one name, or as two that people join:
// "xsin", "pix", "sinx". It returns nil for anything else, so that a typo is
// not taken for a product.
func splitNames(word string) []string {
	if isName(word) {
		return []string{word}
	}
	for cut := 1; cut < len(word); cut++ {
		first, second := word[:cut], word[cut:]
		if (first == "x" || first == "pi") && isName(second) || functions[first] != nil && second == "x" {
			return []string{first, second}
		}
	}
	return nil
}

// suggest returns a function whose name is one slip of the fingers from word, or "".
func suggest(word string) string {
	if len(word) < 2 {
		return ""
	}
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		a, b := word, name
		for a != "" && b != "" && a[0] == b[0] {
			a, b = a[1:], b[1:]
		}
		for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
			a, b = a[:len(a)-1], b[:len(b)-1]
		}
		swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
		if swapped || len(a) <= 1 && len(b) <= 1 {
			return name
		}
	}
	return ""
}
