//go:build purego || !(amd64 || arm64)

package asm

func vectorBackends() []Backend { return nil }

func vectorKernels(Backend) *kernels { return nil }
