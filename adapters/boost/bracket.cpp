// Boost.Math's solvers for one root in a bracket. METHOD is bisect or toms748_solve.
//
//   c++ -std=c++17 -O2 -shared -fPIC -DMETHOD=toms748_solve bracket.cpp -o libboost-toms748_solve.so
#include <boost/math/tools/roots.hpp>
#include <cfloat>

#include "rootsweep.h"

// 2,100 halvings narrow any bracket of doubles, and TOMS 748 takes up to four evaluations for one.
constexpr std::uintmax_t max_evaluations = 10000;

int rootsweep_bracket(const rootsweep_problem *p, double (*f)(double, void *), void *data, double *x)
{
    if (p->lo == p->hi) // Boost asks for lo < hi
        return ROOTSWEEP_SKIP;
    auto function = [=](double t) { return f(t, data); };
    auto narrow = [=](double a, double b) { // neighbouring doubles must pass, however small tol_x is
        return b - a <= p->tol_x + DBL_TRUE_MIN + 4 * DBL_EPSILON * std::min(std::abs(a), std::abs(b));
    };
    try {
        std::uintmax_t evaluations = max_evaluations;
        auto [a, b] = boost::math::tools::METHOD(function, p->lo, p->hi, narrow, evaluations);
        *x = a + (b - a) / 2;
        return evaluations < max_evaluations ? 1 : ROOTSWEEP_GIVE_UP;
    } catch (const boost::math::evaluation_error &) { // no change of sign, from bisect
        return 0;
    } catch (const std::domain_error &) { // the same, from toms748_solve
        return 0;
    }
}
