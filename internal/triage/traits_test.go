package triage

import (
	"testing"

	"github.com/rootsweep/rootsweep/family"
)

func TestTraits(t *testing.T) {
	ofRoots := func(leading float64, roots ...float64) family.Polynomial {
		return family.Polynomial{Coef: Product(leading, roots, nil)}
	}
	for _, test := range []struct {
		family.Polynomial
		want Traits
	}{
		{ofRoots(1, 1, 2), 0},
		{ofRoots(-1, -1, 2), NegativeLeading | NegativeRoot},
		{ofRoots(1, 0, 2, 2), ZeroRoot | MultipleRoot},
		{ofRoots(1, 1, 1.01), CloseRoots},
		{ofRoots(1, 1, 1024), SpreadRoots},
		{ofRoots(1, 512, 1024), LargeNumbers},
		{ofRoots(0x1p-20, 1, 2), SmallNumbers},
		{ofRoots(0x1p-150, 0x1p150, 0x1p151), HugeNumbers},
		{ofRoots(1, 0x1p-300), TinyNumbers},
		{ofRoots(1, 1, 2, 3, 4, 5), HighDegree},
		{family.Polynomial{Coef: []float64{1, 0, 1, 0}}, ComplexRoots | ZeroCoefficient | LeadingZero},
		{family.Polynomial{Coef: []float64{2, -3, 1}, Lo: new(0.0), Hi: new(1.0)}, EndRoot | RootOutside},
	} {
		c, err := test.Case()
		if got := TraitsOf(&c); err != nil || got != test.want {
			t.Errorf("%v has %q, not %q (%v)", c, got.Clauses(), test.want.Clauses(), err)
		}
	}
}

func TestAPowerOfTwoIsWrittenAsOne(t *testing.T) {
	for x, want := range map[float64]string{0: "0", 1024: "1024", 0.1: "0.1", 0x1p784: "2^784", -0x1p-30: "-2^-30", 3 * 0x1p70: "3*2^70", -11 * 0x1p-70: "-11*2^-70", 1e100: "1e+100"} {
		if got := Brief(x); got != want {
			t.Errorf("%v is written %s, not %s", x, got, want)
		}
	}
	if c := own(t, 0x1p784, -1.1234567, 0x1p-60, 123456789); Formula(&c) != "123456789*x^3+2^-60*x^2-1.1234567*x+2^784" {
		t.Errorf("%v is written %s", c, Formula(&c))
	}
}

func TestTheRootsOfAClusterAreShownRight(t *testing.T) {
	c := own(t, Product(1, []float64{3}, []complex128{complex(3, 0x1p-20)})...)
	roots := ShownRoots(&c)
	if len(roots) != 3 || roots[1].String() != "about 3-9.53674e-07i" || roots[2].String() != "about 3+9.53674e-07i" {
		t.Errorf("the roots of %v are shown as %v", c, roots)
	}
}
