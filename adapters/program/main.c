/* Makes a program that speaks JSON Lines from any function of rootsweep.h. A debugger
 * can then run the solver on one request:
 *
 *   cc -g main.c mine.c -o mine -lm
 *   inspect case ID --json > request.json
 *   gdb -ex 'run < request.json' ./mine
 *
 * It reads the compact lines that rootsweep writes, and is no JSON parser.
 */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rootsweep.h"

/* The solver defines one of these, and the other two are null. */
#pragma weak rootsweep_enclosures
#pragma weak rootsweep_points
#pragma weak rootsweep_complex_points
/* It may define this too. */
#pragma weak rootsweep_evaluations

enum { MAX_DEGREE = 1000, MAX_ROOM = 4 * MAX_DEGREE + 8 };

/* Returns the text after a key. */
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

static rootsweep_problem read_problem(char *line)
{
    static double coef[MAX_DEGREE + 1];
    int count = 0;
    for (char *text = after(line, "\"coef\":"); (*text == '[' || *text == ',') && count <= MAX_DEGREE;)
        coef[count++] = strtod(text + 1, &text);
    return (rootsweep_problem){coef, count - 1, number(line, "\"lo\":"), number(line, "\"hi\":"),
                               number(line, "\"tol_x\":"), number(line, "\"tol_w\":"), number(line, "\"tol_c\":")};
}

/* Hex floats are exact, and quicker to print than decimals. */
static void answer(const rootsweep_problem *p)
{
    static const char *const statuses[] = {"possible", "exists", "unique"};
    static rootsweep_enclosure e[MAX_ROOM];
    static double x[2 * MAX_ROOM];
    int room = 4 * p->degree + 8;
    memset(e, 0, room * sizeof *e);
    memset(x, 0, 2 * room * sizeof *x);
    if (&rootsweep_evaluations != NULL)
        rootsweep_evaluations = 0;
    int count = rootsweep_enclosures ? rootsweep_enclosures(p, e, room)
                : rootsweep_points   ? rootsweep_points(p, x, room)
                                     : rootsweep_complex_points(p, x, room);
    if (count < 0 || count > room) {
        printf(count == ROOTSWEEP_SKIP ? "\"skip\":true" : "\"error\":\"the function returned %d\"", count);
        return;
    }
    printf("\"%s\":[", rootsweep_enclosures ? "roots" : rootsweep_points ? "points" : "complex_points");
    for (int i = 0; i < count; i++) {
        if (i > 0)
            putchar(',');
        if (rootsweep_enclosures)
            printf("{\"lo\":\"%a\",\"hi\":\"%a\",\"status\":\"%s\",\"sign_lo\":%d,\"sign_hi\":%d,\"sign_deriv\":%d}", e[i].lo, e[i].hi,
                   (unsigned)e[i].status < 3 ? statuses[e[i].status] : "?", e[i].sign_lo, e[i].sign_hi, e[i].sign_deriv);
        else if (rootsweep_points)
            printf("\"%a\"", x[i]);
        else
            printf("[\"%a\",\"%a\"]", x[2 * i], x[2 * i + 1]);
    }
    putchar(']');
    if (&rootsweep_evaluations != NULL)
        printf(",\"evaluations\":%lld", rootsweep_evaluations);
}

int main(void)
{
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0) {
        rootsweep_problem p = read_problem(line);
        printf("{\"id\":%lld,", strtoll(after(line, "\"id\":"), NULL, 10));
        answer(&p);
        printf("}\n");
        fflush(stdout);
    }
    free(line);
    return 0;
}
