package asm

import "testing"

func TestAPolynomialWithoutTermsIsZero(t *testing.T) {
	for _, bound := range []func(*Polynomial, *Pieces){(*Polynomial).TaylorPieces, (*Polynomial).PrecisePieces, (*Polynomial).HornerPieces} {
		b := Pieces{Value: Bounds{Lo: Vec{1}, Hi: Vec{1}}, N: 1}
		if bound(new(Polynomial), &b); b.Value.Lo[0] != 0 || b.Value.Hi[0] != 0 {
			t.Errorf("its value is in [%v, %v]", b.Value.Lo[0], b.Value.Hi[0])
		}
	}
}
