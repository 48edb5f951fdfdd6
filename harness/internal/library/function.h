/* The f that a bracket solver is given. It must agree with judge.Function bit for bit. */
#include "host.h"
#include "modes.h"

typedef struct {
    const host_request *request; /* its coefficients follow it, where the library cannot change them */
    host_answer *answer;
} watched_function;

static modes plain_modes; /* those from before the library was loaded */

/* Volatile keeps a product from being fused with the sum, or either from being moved across a change of modes. */
#define HORNER(real, coef, degree, x, result)     \
    do {                                          \
        volatile real value = (real)coef[degree]; \
        for (int k = degree - 1; k >= 0; k--) {   \
            value = value * (real)x;              \
            value = value + (real)coef[k];        \
        }                                         \
        result = value;                           \
    } while (0)

/* evaluate works in the plain modes, whatever rounding or flushing to zero the library has chosen for itself. */
static double evaluate(double argument, void *data)
{
    watched_function *f = data;
    const host_request *request = f->request;
    const double *coef = (const double *)(request + 1);
    const modes own_modes = read_modes();
    const int must_switch = !same_modes(own_modes, plain_modes);
    if (must_switch)
        write_modes(plain_modes);

    volatile double x = argument, result;
    if (request->is_float32) {
        x = (float)x;
        HORNER(float, coef, request->degree, x, result);
    } else {
        HORNER(double, coef, request->degree, x, result);
    }
    f->answer->evaluations++;
    if (!(request->lo <= x && x <= request->hi) && !f->answer->strayed) {
        f->answer->strayed = 1;
        f->answer->stray = argument;
    }

    if (must_switch)
        write_modes(own_modes);
    return result;
}
