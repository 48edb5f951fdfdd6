//go:build !purego

#include "textflag.h"

TEXT ·control(SB), NOSPLIT, $0-4
	STMXCSR ret+0(FP)
	RET

TEXT ·setControl(SB), NOSPLIT, $0-4
	LDMXCSR bits+0(FP)
	RET
