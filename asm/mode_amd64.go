//go:build !purego

package asm

// ModeSupported says whether this build can read and set the rounding mode.
const ModeSupported = true

// The layout of MXCSR.
const (
	defaultControl = 0x1f80
	statusBits     = 0x3f
	modeShift      = 13
	flushBits      = 1<<15 | 1<<6 // for results and for operands
)

var modeFields = [4]uint32{Nearest: 0, Down: 1, Up: 2, TowardZero: 3}

func control() uint32
func setControl(bits uint32)
