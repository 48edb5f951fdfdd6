/* A solver of each form, compiled against the release's header. Its answers depend on
 * every field of the problem and use every field of an enclosure, so a change of layout shows. */
#include <rootsweep.h>

static int refusal(const rootsweep_problem *p)
{
    if (p->degree == 3)
        return ROOTSWEEP_SKIP;
    return p->degree == 4 ? ROOTSWEEP_GIVE_UP : 0;
}

#if defined ENCLOSURES
int rootsweep_enclosures(const rootsweep_problem *p, rootsweep_enclosure *out, int room)
{
    out[0] = (rootsweep_enclosure){p->lo - p->tol_x, p->tol_w, ROOTSWEEP_UNIQUE, -1, 1, 0};
    out[1] = (rootsweep_enclosure){p->tol_c, p->hi, ROOTSWEEP_EXISTS, 0, -1, p->coef[0] < 0};
    return refusal(p) ? refusal(p) : 2;
}
#elif defined POINTS
int rootsweep_points(const rootsweep_problem *p, double *x, int room)
{
    x[0] = -p->coef[0] / p->coef[1];
    return refusal(p) ? refusal(p) : 1;
}
#else
int rootsweep_complex_points(const rootsweep_problem *p, double *re_im, int room)
{
    re_im[0] = -p->coef[0] / p->coef[1];
    re_im[3] = 1;
    return refusal(p) ? refusal(p) : p->degree;
}
#endif
