package asm

import "testing"

func BenchmarkKernels(b *testing.B) {
	for _, backend := range vectorBackends() {
		p := power(b, backend, 1, 20)
		at := Vec{-4.3, -3.1, -1.7, -0.6, 0.4, 1.9, 3.3, 4.7}
		pieces, points := &Pieces{N: Lanes, T: at, X: Bounds{at, at}}, &Points{N: Lanes, T: at}
		for i := range Lanes {
			pieces.X.Lo[i] -= 0.1
			pieces.X.Hi[i] += 0.1
		}
		for name, kernel := range pieceKernels {
			b.Run(backend.String()+"/"+name, func(b *testing.B) {
				for b.Loop() {
					kernel(p, pieces)
				}
			})
		}
		for name, kernel := range pointKernels {
			b.Run(backend.String()+"/"+name, func(b *testing.B) {
				for b.Loop() {
					kernel(p, points)
				}
			})
		}
	}
}
