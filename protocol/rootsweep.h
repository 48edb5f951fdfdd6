/* The interface between rootsweep and a solver in a shared library:
 *
 *   cc -O2 -shared -fPIC mine.c -o libmine.so
 *   sweep --solver-lib ./libmine.so
 *
 * The library defines exactly one of the four functions. It writes its answer to an
 * array that starts as zeros and has space for `room` enclosures or points, and
 * returns how many it wrote, or ROOTSWEEP_GIVE_UP, or ROOTSWEEP_SKIP.
 *
 * With sweep --precision float32, each double of a problem is exactly a float.
 *
 * Each copy of the library has a process of its own, and is called from one thread.
 */
#ifndef ROOTSWEEP_H
#define ROOTSWEEP_H

#ifdef __cplusplus
extern "C" {
#endif

/* The functions stay visible in a library that is built with -fvisibility=hidden. */
#ifdef __GNUC__
#define ROOTSWEEP_EXPORT __attribute__((visibility("default")))
#else
#define ROOTSWEEP_EXPORT
#endif

typedef struct {
    const double *coef; /* degree + 1 of them, the constant first; the last may be 0 */
    int degree;
    double lo, hi; /* the domain, ends included */
    double tol_x;  /* how narrow the enclosure of a simple root should be */
    double tol_w;  /* how small a value may count as zero */
    double tol_c;  /* the resolution of a cluster of roots */
} rootsweep_problem;

typedef struct {
    double lo, hi;
    int status;           /* ROOTSWEEP_POSSIBLE, ROOTSWEEP_EXISTS or ROOTSWEEP_UNIQUE */
    int sign_lo, sign_hi; /* the strict sign of p at each end, -1 or 1; 0 for unknown */
    int sign_deriv;       /* the strict sign of p' over all of it; 0 for unknown */
} rootsweep_enclosure;

enum {
    ROOTSWEEP_POSSIBLE = 0, /* no claim */
    ROOTSWEEP_EXISTS = 1,   /* at least one root */
    ROOTSWEEP_UNIQUE = 2    /* exactly one root, and simple */
};

enum {
    ROOTSWEEP_GIVE_UP = -1, /* the case fails, as gave_up */
    ROOTSWEEP_SKIP = -2     /* the case is not this solver's job, such as another degree */
};

/* Intervals that together hold every root in the domain. */
ROOTSWEEP_EXPORT int rootsweep_enclosures(const rootsweep_problem *p, rootsweep_enclosure *out, int room);

/* The real roots. A multiple one may stand once or several times. */
ROOTSWEEP_EXPORT int rootsweep_points(const rootsweep_problem *p, double *x, int room);

/* All the roots, each as often as its multiplicity. A point is two doubles, the real part first. */
ROOTSWEEP_EXPORT int rootsweep_complex_points(const rootsweep_problem *p, double *re_im, int room);

/* One root of f between p->lo and p->hi. It returns 1 with the root in *x, or 0 to decline, as it should
 * without a change of sign. Call f(x, data): the harness counts those calls, and sees one outside the bracket. */
ROOTSWEEP_EXPORT int rootsweep_bracket(const rootsweep_problem *p, double (*f)(double x, void *data), void *data, double *x);

/* Optional. A library that defines this, as in `long long rootsweep_evaluations;`, can add
 * its work to it, such as 1 for each evaluation of p. It is set to 0 before each call. */
ROOTSWEEP_EXPORT extern long long rootsweep_evaluations;

#ifdef __cplusplus
}
#endif

#endif
