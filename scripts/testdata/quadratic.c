/* A solver of quadratics for ci-test.sh, which fills in the type. In double, its products overflow. */
#include <rootsweep.h>
#include <tgmath.h>

typedef REAL real;

int rootsweep_points(const rootsweep_problem *p, double *x, int room)
{
    if (p->degree != 2 || p->coef[2] == 0)
        return ROOTSWEEP_SKIP;
    real c = p->coef[0], b = p->coef[1], a = p->coef[2];
    real discriminant = b * b - 4 * a * c;
    if (discriminant < 0)
        return 0;
    real q = -(b + copysign(sqrt(discriminant), b)) / 2;
    x[0] = q / a;
    x[1] = q == 0 ? 0 : c / q;
    return 2;
}
