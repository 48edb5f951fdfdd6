// Command _generate writes the vector kernels of package asm, one file for each
// instruction set, into the folder named by its argument. What each kernel
// computes, and why that is rigorous, stands beside its portable twin there.
package main

import (
	"log"
	"os"
	"path/filepath"
)

const generator = "make generate"

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: go run . FOLDER")
	}
	for _, target := range []struct {
		file, suffix string
		machine      machine
	}{
		{"avx512_amd64.s", "AVX512", newX86(true)},
		{"avx2_amd64.s", "AVX2", newX86(false)},
		{"neon_arm64.s", "NEON", newARM64()},
	} {
		k := &kernel{machine: target.machine, suffix: target.suffix}
		k.function("taylorPieces", 1, func() { k.shift(); k.enclose() })
		k.function("precisePieces", 1, func() { k.shiftPrecisely(); k.enclose() })
		k.function("hornerPieces", 1, k.hornerPieces)
		k.function("hornerPoints", k.pointGroups(), k.hornerPoints)
		k.function("precisePoints", 1, k.precisePoints)
		k.function("newtonStep", 1, k.newtonStep)

		text, err := k.source()
		if err == nil {
			err = os.WriteFile(filepath.Join(os.Args[1], target.file), text, 0o644)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
