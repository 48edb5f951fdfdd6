/* The floating-point modes: rounding, flush-to-zero, precision and traps. They are
 * read from the registers, since fegetround misses a mode that is set in just one. */
#pragma once
#include <stdint.h>

#if defined(__x86_64__)

typedef struct {
    uint32_t sse;
    uint16_t x87;
} modes;

static inline modes read_modes(void)
{
    modes m;
    __asm__ volatile("stmxcsr %0; fnstcw %1" : "=m"(m.sse), "=m"(m.x87));
    m.sse &= ~0x3fu; /* the low bits only record past exceptions */
    return m;
}

static inline int same_modes(modes a, modes b) { return a.sse == b.sse && a.x87 == b.x87; }
static inline void write_modes(modes m) { __asm__ volatile("fnclex; ldmxcsr %0; fldcw %1" : : "m"(m.sse), "m"(m.x87)); }

#elif defined(__aarch64__)

typedef uint64_t modes;

static inline modes read_modes(void)
{
    modes m;
    __asm__ volatile("mrs %0, fpcr" : "=r"(m));
    return m;
}

static inline int same_modes(modes a, modes b) { return a == b; }
static inline void write_modes(modes m) { __asm__ volatile("msr fpcr, %0" : : "r"(m)); }

#else

#include <fenv.h>

typedef int modes;

static inline modes read_modes(void) { return fegetround(); }
static inline int same_modes(modes a, modes b) { return a == b; }
static inline void write_modes(modes m) { fesetround(m); }

#endif
