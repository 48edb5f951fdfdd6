/* Arb's arb_calc_isolate_roots as a solver for rootsweep:
 *
 *   make bin/arb-isolate
 *   bin/sweep -m 3 -d 6 --solver-cmd bin/arb-isolate
 *
 * Arb bisects until a piece is free of roots, holds one simple root, or is as
 * narrow as tol_c. The adapter narrows isolated roots to tol_x, and joins
 * undecided pieces that touch. Arb has no counterpart of tol_w.
 */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if __has_include(<flint/arb_calc.h>) /* Arb is part of FLINT 3 */
#include <flint/arb_calc.h>
#include <flint/arb_poly.h>
#else
#include <arb_calc.h>
#include <arb_poly.h>
#endif

enum { PRECISION = 128, MAX_BISECTIONS = 60 };

/* Bounds p over the ball x, and p' too if order is 2, the most that isolation
 * asks for. It expands p about the middle of x first: plain Horner on a ball
 * overestimates so much that a multiple root would take thousands of pieces. */
static int taylor(arb_ptr out, const arb_t x, void *polynomial, slong order, slong prec)
{
    arb_poly_t shifted;
    arb_t middle, offset;
    if (arb_is_exact(x) && order == 1) {
        arb_poly_evaluate(out, polynomial, x, prec);
        return 0;
    }
    arb_poly_init(shifted);
    arb_init(middle);
    arb_init(offset);
    arb_get_mid_arb(middle, x);
    mag_set(arb_radref(offset), arb_radref(x));
    arb_poly_taylor_shift(shifted, polynomial, middle, prec);
    if (order == 1)
        arb_poly_evaluate_horner(out, shifted, offset, prec);
    else
        arb_poly_evaluate2_horner(out, out + 1, shifted, offset, prec);
    arb_clear(offset);
    arb_clear(middle);
    arb_poly_clear(shifted);
    return 0;
}

/* Returns the text after a key. This reads the compact lines that sweep writes,
 * and is no JSON parser. */
static char *after(char *line, const char *key)
{
    char *found = strstr(line, key);
    if (found == NULL) {
        fprintf(stderr, "the request has no %s\n", key);
        exit(2);
    }
    return found + strlen(key);
}

static double number(char *line, const char *key) { return strtod(after(line, key), NULL); }

static void read_polynomial(arb_poly_t p, char *line)
{
    arb_t c;
    arb_init(c);
    char *text = after(line, "\"coef\":");
    for (slong k = 0; *text == '[' || *text == ','; k++) {
        arb_set_d(c, strtod(text + 1, &text));
        arb_poly_set_coeff_arb(p, k, c);
    }
    arb_clear(c);
}

static double lower(const arf_interval_t x) { return arf_get_d(&x->a, ARF_RND_FLOOR); }
static double upper(const arf_interval_t x) { return arf_get_d(&x->b, ARF_RND_CEIL); }

/* Returns how many halvings make x at most as wide as the tolerance. */
static slong bisections(const arf_interval_t x, double tolerance)
{
    return (slong)fmin(fmax(ceil(log2((upper(x) - lower(x)) / tolerance)), 0), MAX_BISECTIONS);
}

/* Narrows a piece that holds one simple root. */
static void refine(arf_interval_t x, arb_poly_t p, double tolerance)
{
    if (arb_calc_refine_root_bisect(x, taylor, p, x, bisections(x, tolerance), PRECISION) == ARB_CALC_SUCCESS)
        return;
    /* Arb stops where it can prove no sign, as when the middle is the root itself. */
    arb_t middle, value;
    arb_init(middle);
    arb_init(value);
    arf_add(arb_midref(middle), &x->a, &x->b, ARF_PREC_EXACT, ARF_RND_DOWN);
    arb_mul_2exp_si(middle, middle, -1);
    arb_poly_evaluate(value, p, middle, PRECISION);
    if (arb_is_zero(value)) {
        arf_set(&x->a, arb_midref(middle));
        arf_set(&x->b, arb_midref(middle));
    }
    arb_clear(value);
    arb_clear(middle);
}

static void print_roots(arb_poly_t p, arf_interval_ptr pieces, const int *isolated, slong count, double tol_x)
{
    for (slong i = 0; i < count; i++) {
        const char *separator = i > 0 ? "," : "";
        if (isolated[i] == 1) {
            refine(pieces + i, p, tol_x);
            printf("%s{\"lo\":\"%a\",\"hi\":\"%a\",\"status\":\"unique\"}", separator, lower(pieces + i), upper(pieces + i));
            continue;
        }
        double lo = lower(pieces + i);
        while (i + 1 < count && isolated[i + 1] != 1 && arf_equal(&pieces[i].b, &pieces[i + 1].a))
            i++;
        printf("%s{\"lo\":\"%a\",\"hi\":\"%a\"}", separator, lo, upper(pieces + i));
    }
}

static void answer(char *line)
{
    arb_poly_t p;
    arf_interval_t domain;
    arf_interval_ptr pieces;
    int *isolated;
    arb_poly_init(p);
    arf_interval_init(domain);
    read_polynomial(p, line);
    arf_set_d(&domain->a, number(line, "\"lo\":"));
    arf_set_d(&domain->b, number(line, "\"hi\":"));

    slong depth = bisections(domain, number(line, "\"tol_c\":"));
    slong count = arb_calc_isolate_roots(&pieces, &isolated, taylor, p, domain, depth, WORD_MAX, WORD_MAX, PRECISION);

    printf("{\"id\":%lld,\"roots\":[", strtoll(after(line, "\"id\":"), NULL, 10));
    print_roots(p, pieces, isolated, count, number(line, "\"tol_x\":"));
    printf("]}\n");
    fflush(stdout);

    _arf_interval_vec_clear(pieces, count);
    flint_free(isolated);
    arf_interval_clear(domain);
    arb_poly_clear(p);
}

int main(void)
{
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0)
        answer(line);
    free(line);
    flint_cleanup();
    return 0;
}
