//go:build purego || !(amd64 || arm64)

package asm

func vectorKernels(Backend) *kernels { return nil }
