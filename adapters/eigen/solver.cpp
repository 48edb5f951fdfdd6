// Eigen's PolynomialSolver, which finds the eigenvalues of the companion matrix.
// With -DREAL=float it is for sweep --precision float32.
//
//   c++ -O2 -shared -fPIC -DREAL=double -I/usr/include/eigen3 solver.cpp -o libeigen.so
#include <unsupported/Eigen/Polynomials>

#include "rootsweep.h"

int rootsweep_complex_points(const rootsweep_problem *p, double *re_im, int room)
{
    int degree = p->degree;
    while (p->coef[degree] == 0) // Eigen asks for a leading coefficient that is not 0
        degree--;
    if (degree == 0)
        return 0;
    Eigen::Matrix<REAL, Eigen::Dynamic, 1> coef = Eigen::Map<const Eigen::VectorXd>(p->coef, degree + 1).cast<REAL>();
    Eigen::PolynomialSolver<REAL, Eigen::Dynamic> solver(coef);
    for (const std::complex<REAL> &z : solver.roots()) {
        *re_im++ = z.real();
        *re_im++ = z.imag();
    }
    return solver.roots().size();
}
