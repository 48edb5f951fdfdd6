package main

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

// hardGenerators draw equations that plain intervals leave undecided. They get a
// budget with room for series, and most of their answers must be decided.
var hardGenerators = map[string]func(drawer) planted{
	"tail that cancels": func(d drawer) planted {
		g, r := pick(d, cancellingTails...), d.ordinary(0, 9)
		r = number{"(3 + " + r.text + ")", r.value.Add(r.value, big.NewRat(3, 1))}
		if d.IntN(2) == 0 {
			return planted{at(g.formula, "(-x)"), at(g.formula, r.text), simple(r.value.Neg(r.value))}
		}
		return planted{g.formula, at(g.formula, r.text), simple(r.value)}
	},
	"limit that is never reached": func(d drawer) planted {
		g := pick(d, cancellingTails...)
		return planted{at(g.formula, "("+d.ordinary(-3, 3).text+"*x)"), g.limit, nil}
	},
	"sum of exponentials": func(d drawer) planted {
		a, b, r := pick(d, "2", "3", "e", "0.5", "pi"), pick(d, "2", "4", "1.05", "(1/3)"), d.IntN(200)-100
		s := r + 1 + d.IntN(40)
		return planted{ // (a^x - a^r)·(b^x - b^s), multiplied out
			fmt.Sprintf("(%[1]s*%[2]s)^x + %[1]s^%[3]d*%[2]s^%[4]d", a, b, r, s), fmt.Sprintf("%[2]s^%[4]d*%[1]s^x + %[2]s^(x + %[3]d*log(%[1]s)/log(%[2]s))", a, b, r, s),
			simple(big.NewRat(int64(r), 1), big.NewRat(int64(s), 1)),
		}
	},
	"root beside a hole or an edge": func(d drawer) planted {
		h, c, r := pick(d, singularFunctions...), d.closedForm(), d.ordinary(-9, -2)
		// For r = 1e-7, the power 1/r would be a whole number beyond the parser's limit.
		value := strings.Replace(h.formula, "(1 + x)^(1/x)", "exp(log(1 + x)/x)", 1)
		p := planted{lhs: at(h.formula, "(x - "+c.text+")"), rhs: at(value, r.text)}
		for _, side := range h.sides {
			offset := bigref.New(0).SetRat(r.value)
			p.roots = append(p.roots, rootNear(offset.Mul(offset, bigref.New(side)).Add(offset, c.value)))
		}
		return p
	},
	"value that only a hole would have": func(d drawer) planted {
		h := pick(d, singularFunctions...)
		return planted{at(h.formula, "(x - "+d.closedForm().text+")"), h.limit, nil}
	},
	"hole at a point with no name": func(d drawer) planted {
		h, r := pick(d, singularFunctions...), d.ordinary(-4, -2)
		p := planted{lhs: at(h.formula, "(atan(x)/2 - 0.15)"), rhs: at(h.formula, r.text)}
		for _, side := range h.sides {
			angle := new(big.Rat).Mul(r.value, big.NewRat(2*int64(side), 1))
			p.roots = append(p.roots, rootNear(bigref.Tan(bigref.New(0).SetRat(angle.Add(angle, big.NewRat(3, 10))))))
		}
		return p
	},
	"root where there are no floats": func(d drawer) planted {
		c, k := d.moderate(), pick(d, 60, 200, 1100, 2500)
		gap := power(big.NewRat(2, 1), -k)
		beside, far := simple(new(big.Rat).Add(c.value, gap)), simple(new(big.Rat).Inv(gap))
		u, n := "(x - "+c.text+")", fmt.Sprint(k)
		return pick(d,
			planted{"log2" + u, "-" + n, beside}, planted{"1/log2(" + u + ")", "-1/" + n, beside},
			planted{"log2(x)", n, far}, planted{"log(log2(x))", "log(" + n + ")", far},
			// These change sign too, but over a gap in the domain, or over a pole.
			planted{"log2" + u + " + 0*sqrt((log2" + u + " + " + n + ")^2 - 1)", "-" + n, nil},
			planted{"1/(log2(x) - " + n + ")", "0*x", nil}, planted{"1/(log2" + u + " + " + n + ") + 1", "1", nil},
		)
	},
	"tangent where a part has a known value": func(d drawer) planted {
		c := d.moderate()
		angle := bigref.New(0).SetRat(c.value)
		root := rootNear(bigref.Tan(angle))
		root.order = 2
		u := "(atan(x) - " + c.text + ")"
		return pick(d,
			planted{"cos" + u, "1", []knownRoot{root}}, planted{"sin(pi/2 + " + u + ")", "1", []knownRoot{root}},
			planted{u + "^2*(x^2 + 2)", u + "^2", []knownRoot{root}},
			planted{"cos(atan(" + u + "^2 + 1e-50))", "1", nil}, planted{u + "^3/" + u + "*(x^2 + 2)", u + "^2", nil},
		)
	},
	"product of powers": func(d drawer) planted {
		var p planted
		var factors []string
		for i, hundredths := range d.Perm(99)[:1+d.IntN(3)] {
			f, order := pick(d, "exp", "atan", "asinh", "erf", "erfc", "expm1", "tanh"), pick(d, 1, 2, 2, 3, 4)
			factor := fmt.Sprintf("(%[1]s(x - atan(2)) - %[1]s(0.%02[2]d))", f, hundredths+1)
			root := rootNear(bigref.New(0).Add(bigref.Atan(bigref.New(2)), bigref.New(0).SetRat(big.NewRat(int64(hundredths+1), 100))))
			switch root.order = float64(order); {
			case i > 0 && d.IntN(3) == 0: // its zero is a hole, at a point with no closed form
				factors = append(factors, fmt.Sprintf("%[1]s^%[2]d/%[1]s", factor, order+1))
				continue
			case order == 1 && d.IntN(2) == 0:
				factors, root.order = append(factors, fmt.Sprintf(pick(d, "abs%s", "cbrt%s", "sqrt(abs%s)", "sign%s", "abs%s^0.3"), factor)), notSimple
			default:
				factors = append(factors, fmt.Sprintf("%s^%d", factor, order))
			}
			p.roots = append(p.roots, root)
		}
		return planted{strings.Join(factors, "*"), "0", p.roots}
	},
	"tangent at a closed form": func(d drawer) planted {
		c := d.closedForm()
		root := rootNear(c.value)
		root.order = 2
		lhs := fmt.Sprintf(pick(d, "exp(2x) - 2exp(x + %[1]s) + exp(%[1]s)^2", "exp(x) - exp(%[1]s)*(1 + x - %[1]s)", "cosh(x - %[1]s) - 1"), c.text)
		if d.IntN(4) == 0 {
			return planted{lhs, pick(d, "-1e-20", "-1e-60"), nil}
		}
		return planted{lhs, "0", []knownRoot{root}}
	},
}

// cancellingTails are one-to-one, are defined from 3 on with a derivative that is
// not zero, and tend to a limit there that they never reach.
var cancellingTails = []struct{ formula, limit string }{
	{"sqrt(x + 1) - sqrt(x)", "0"},
	{"sqrt(2x^2 + 1) - sqrt(2)*x", "0"},
	{"log(2x + 1) - log(x)", "log(2)"},
	{"x*log1p(1/x)", "1"},
	{"asinh(x) - log(x)", "log(2)"},
	{"acosh(x) - log(x)", "log(2)"},
	{"log(x + 1)/log(x) + 0*sqrt(x - 1)", "1"},
	{"log(log(x + 1)) - log(log(x))", "0"},
	{"cbrt(sqrt(x) + 1) - x^(1/6)", "0"},
	{"(x + 1)^(1/pi) - x^(1/pi)", "0"},
	{"atan(x)", "pi/2"},
	{"erf(sqrt(log(x)))", "1"},
	{"x^2*erfc(sqrt(2log(x)))", "0"},
	{"cosh(log(x)) - sinh(log(x))", "0"},
	{"log(1 + x^3) - 3log(x)", "0"},
	{"max(sqrt(x + 1), 1/2) - min(sqrt(x), x + 1)", "0"},
	{"(1 + 1/sqrt(x))^sqrt(x)", "e"},
}

// singularFunctions are singular at 0, and never have the limit that they tend to
// there. Each value that they have at a small r > 0 they have just at these sides·r.
var singularFunctions = []struct {
	formula, limit string
	sides          []float64
}{
	{"expm1(x)/x", "1", []float64{1}},
	{"(exp(x) - 1 - x)/x^2", "1/2", []float64{1}},
	{"(2^x - 1)/x", "log(2)", []float64{1}},
	{"log(1 + x)/x", "1", []float64{1}},
	{"(sqrt(4 + x) - 2)/x", "1/4", []float64{1}},
	{"(1 + x)^(1/x)", "e", []float64{1}},
	{"x*log(x)/(x - 1)", "0", []float64{1}},
	{"(x - 1)/log(x)", "0", []float64{1}},
	{"x + abs(x)/x", "1", []float64{1}},
	{"x + sign(x)", "1", []float64{1}},
	{"atan(1/x)", "pi/2", []float64{1}},
	{"sin(x)/x", "1", []float64{-1, 1}},
	{"(1 - cos(x))/x^2", "1/2", []float64{-1, 1}},
	{"tan(atan(x)/2)/x", "1/2", []float64{-1, 1}},
	{"asinh(x)/x", "1", []float64{-1, 1}},
	{"erf(x)/x", "2/sqrt(pi)", []float64{-1, 1}},
	{"tanh(x)/x", "1", []float64{-1, 1}},
}

// variable matches x, also after a number.
var variable = regexp.MustCompile(`(\b|\d)x\b`)

// at returns a formula with an operand in place of x.
func at(formula, operand string) string { return variable.ReplaceAllString(formula, "${1}"+operand) }

// ordinary draws a positive number from 10^least to 10^(most+1).
func (d drawer) ordinary(least, most int) number {
	text := fmt.Sprintf("%de%d", 1+d.IntN(9), least+d.IntN(most-least+1))
	return number{"(" + text + ")", decimal(text)}
}

// realNumber is a constant as it is typed, with its value from package bigref.
type realNumber struct {
	text  string
	value *big.Float
}

// closedForm draws a number that the solver should be able to name.
func (d drawer) closedForm() realNumber {
	k := int64(2 + d.IntN(6))
	n := bigref.New(float64(k))
	return pick(d,
		realNumber{"0", bigref.New(0)},
		realNumber{fmt.Sprintf("(-%d/7)", k), bigref.New(0).SetRat(big.NewRat(-k, 7))},
		realNumber{fmt.Sprintf("(pi/%d)", k), bigref.New(0).Quo(bigref.Pi(), n)},
		realNumber{fmt.Sprintf("sqrt(%d)", k), bigref.New(0).Sqrt(n)},
		realNumber{fmt.Sprintf("log(%d)", k), bigref.Log(n)},
		realNumber{"e", bigref.Exp(bigref.New(1))},
	)
}

// renamed rewrites an equation in x with another variable, a header or a parameter.
func (d drawer) renamed(equation string) []string {
	name := pick(d, "t", "θ", "rate", "y_1")
	body := variable.ReplaceAllString(equation, "${1} "+name)
	header := fmt.Sprintf(pick(d, "f(%s) = ", "lambda %s: ", "@(%s) ", "%s -> "), name)
	return pick(d,
		[]string{body}, []string{header + body},
		[]string{"one = 3/3; " + header + "one*" + body}, []string{"k + " + body, "--set=k=0"},
	)
}
