// Imath's solveCubic, Cardano's formula for the real roots. It takes leading zeros.
// With -DREAL=float it is for sweep --precision float32.
//
//   c++ -O2 -shared -fPIC -DREAL=double cubic.cpp -o libimath-cubic.so
#include <Imath/ImathRoots.h>

#include "rootsweep.h"

int rootsweep_points(const rootsweep_problem *p, double *x, int room)
{
    if (p->degree != 3)
        return ROOTSWEEP_SKIP;
    const double *c = p->coef; // in a run of float32, each is exactly a float
    REAL roots[3];
    int count = Imath::solveCubic<REAL>(c[3], c[2], c[1], c[0], roots); // never -1: no case is the zero polynomial
    for (int i = 0; i < count; i++)
        x[i] = roots[i];
    return count;
}
