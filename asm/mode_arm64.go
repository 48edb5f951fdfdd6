//go:build !purego

package asm

// ModeSupported says whether this build can read and set the rounding mode.
const ModeSupported = true

// The layout of FPCR.
const (
	defaultControl = 0
	statusBits     = 0
	modeShift      = 22
	flushBits      = 1<<24 | 1 // for all numbers, and for operands alone
)

var modeFields = [4]uint32{Nearest: 0, Up: 1, Down: 2, TowardZero: 3}

func control() uint32
func setControl(bits uint32)
