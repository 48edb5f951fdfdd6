/* GSL's solvers for one root in a bracket. METHOD names one: bisection, brent or falsepos.
 *
 *   cc -O2 -shared -fPIC -DMETHOD=gsl_root_fsolver_brent bracket.c -o libgsl-brent.so -lgsl -lgslcblas
 */
#include <float.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>

#include "rootsweep.h"

enum { MAX_ITERATIONS = 10000 }; /* 2,100 halvings narrow any bracket of doubles */

static int iterate(gsl_root_fsolver *solver, double tol_x, double *x)
{
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        if (gsl_root_fsolver_iterate(solver) != GSL_SUCCESS)
            return ROOTSWEEP_GIVE_UP;
        double lo = gsl_root_fsolver_x_lower(solver), hi = gsl_root_fsolver_x_upper(solver);
        /* Neighbouring doubles must pass this test, however small tol_x is. */
        if (gsl_root_test_interval(lo, hi, tol_x + 2 * DBL_TRUE_MIN, 4 * DBL_EPSILON) == GSL_SUCCESS) {
            *x = gsl_root_fsolver_root(solver);
            return 1;
        }
    }
    return ROOTSWEEP_GIVE_UP;
}

int rootsweep_bracket(const rootsweep_problem *p, double (*f)(double, void *), void *data, double *x)
{
    gsl_set_error_handler_off(); /* or an error would abort */
    gsl_function function = {f, data};
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(METHOD);
    int status = gsl_root_fsolver_set(solver, &function, p->lo, p->hi);
    int result = ROOTSWEEP_GIVE_UP;
    if (status == GSL_SUCCESS)
        result = iterate(solver, p->tol_x, x);
    else if (status == GSL_EINVAL) /* no change of sign */
        result = 0;
    gsl_root_fsolver_free(solver);
    return result;
}
