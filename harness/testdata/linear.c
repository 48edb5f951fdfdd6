/* An interval solver for degree 1 that sets the floating-point modes once, as it is loaded.
 * It is right if the rounding is upward, and only then; with flush-to-zero it loses tiny roots.
 * The variable LINEAR_MODES has u, d or z for a rounding mode, and f to flush to zero. */
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

#include "rootsweep.h"

__attribute__((constructor)) static void load(void)
{
    puts("a banner");
    fflush(stdout);
    const char *modes = getenv("LINEAR_MODES");
    fesetround(strchr(modes, 'u') ? FE_UPWARD : strchr(modes, 'd') ? FE_DOWNWARD : strchr(modes, 'z') ? FE_TOWARDZERO : FE_TONEAREST);
#ifdef __SSE__
    if (strchr(modes, 'f'))
        _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
}

int rootsweep_enclosures(const rootsweep_problem *p, rootsweep_enclosure *out, int room)
{
    volatile double constant = p->coef[0], negated = -p->coef[0], slope = p->coef[1];
    if (slope == 0)
        return ROOTSWEEP_SKIP;
    volatile double above = negated / slope, negated_below = constant / slope;
    out[0] = (rootsweep_enclosure){-negated_below, above, ROOTSWEEP_UNIQUE, 0, 0, 0};
    puts("chatter");
    fesetround(FE_DOWNWARD); /* this must not reach the next call, nor the printing of this answer */
    return constant == 7 ? room + 1 : 1;
}
