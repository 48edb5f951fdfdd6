/* Makes a program that speaks JSON Lines from any function of rootsweep.h. A debugger
 * can then run the solver on one request:
 *
 *   cc -g main.c mine.c -o mine -lm
 *   inspect case ID --json > request.json
 *   gdb -ex 'run < request.json' ./mine
 *
 * It reads the compact lines that rootsweep writes, and is no JSON parser. The solver
 * gets the same verdicts here as it does as a library. A request does not name its
 * precision, so build a rootsweep_bracket for float32 with -DREAL=float.
 */
#define _POSIX_C_SOURCE 200809L
#include <fcntl.h>
#include <fenv.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "rootsweep.h"

/* The solver defines one of these, and the others are null. */
#pragma weak rootsweep_enclosures
#pragma weak rootsweep_points
#pragma weak rootsweep_complex_points
#pragma weak rootsweep_bracket
/* It may define this too. */
#pragma weak rootsweep_evaluations

enum { MAX_DEGREE = 1000, MAX_ROOM = 4 * MAX_DEGREE + 8 };

static FILE *requests, *replies;

/* What the solver prints goes to stderr, and it finds its stdin empty. The priority puts this before the solver's own constructors. */
__attribute__((constructor(101))) static void take_streams(void)
{
    requests = fdopen(dup(STDIN_FILENO), "r");
    replies = fdopen(dup(STDOUT_FILENO), "w");
    if (requests == NULL || replies == NULL || dup2(STDERR_FILENO, STDOUT_FILENO) < 0 || freopen("/dev/null", "r", stdin) == NULL) {
        perror("cannot set up the streams");
        exit(2);
    }
}

/* The solver's floating-point modes, locale and signals are in force only during its calls:
 * strtod and printf follow the first two, and a timer of its own would interrupt a read. */
static fenv_t solver_modes;
static locale_t plain_locale;
static sigset_t solver_signals;

static void use_plain_modes(void)
{
    fesetenv(FE_DFL_ENV);
    uselocale(plain_locale);
    sigset_t held;
    sigfillset(&held);
    sigdelset(&held, SIGINT);
    sigdelset(&held, SIGTERM);
    sigprocmask(SIG_BLOCK, &held, &solver_signals);
}

#ifndef REAL
#define REAL double
#endif

/* What has become of the f that a bracket solver is given. */
static long long calls;
static int strayed;
static double stray;

static double evaluate(double argument, void *problem)
{
    const rootsweep_problem *p = problem;
    fenv_t own_modes;
    fegetenv(&own_modes);
    fesetenv(FE_DFL_ENV);
    /* Volatile keeps a product from being fused with the sum. */
    volatile double given = argument;
    volatile REAL x = (REAL)given, value = (REAL)p->coef[p->degree];
    for (int k = p->degree - 1; k >= 0; k--) {
        value = value * x;
        value = value + (REAL)p->coef[k];
    }
    calls++;
    if (!(p->lo <= x && x <= p->hi) && !strayed) {
        strayed = 1;
        stray = argument;
    }
    volatile double result = value;
    fesetenv(&own_modes);
    return result;
}

static int call(const rootsweep_problem *p, rootsweep_enclosure *e, double *x, int room)
{
    if (&rootsweep_evaluations != NULL)
        rootsweep_evaluations = 0;
    calls = strayed = 0;
    pid_t caller = getpid();
    sigprocmask(SIG_SETMASK, &solver_signals, NULL);
    uselocale(LC_GLOBAL_LOCALE);
    fesetenv(&solver_modes);
    int count = rootsweep_enclosures ? rootsweep_enclosures(p, e, room)
                : rootsweep_points   ? rootsweep_points(p, x, room)
                : rootsweep_bracket  ? rootsweep_bracket(p, evaluate, (void *)p, x)
                                     : rootsweep_complex_points(p, x, room);
    use_plain_modes();
    if (getpid() != caller)
        _exit(0); /* a child that the solver has forked must not answer too */
    if (fcntl(fileno(replies), F_GETFD) < 0) {
        fputs("the solver has closed descriptors that are not its own; as a library it may\n", stderr);
        exit(2);
    }
    return count;
}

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
static void answer(long long id, const rootsweep_problem *p)
{
    static const char *const statuses[] = {"possible", "exists", "unique"};
    static rootsweep_enclosure e[MAX_ROOM];
    static double x[2 * MAX_ROOM];
    int room = 4 * p->degree + 8;
    memset(e, 0, room * sizeof *e);
    memset(x, 0, 2 * room * sizeof *x);
    int count = call(p, e, x, room);
    fprintf(replies, "{\"id\":%lld,", id);
    if (rootsweep_bracket) {
        fprintf(replies, "\"evaluations\":%lld,", calls);
        if (strayed)
            fprintf(replies, "\"strayed\":\"%a\",", stray);
        if (count == 0 || count == 1) {
            fprintf(replies, count ? "\"root\":\"%a\"" : "\"no_root\":true", x[0]);
            return;
        }
        room = 1;
    }
    if (count < 0 || count > room) {
        /* Any other count makes a reply that has no answer, and is malformed. */
        const char *format = count == ROOTSWEEP_SKIP      ? "\"skip\":true"
                             : count == ROOTSWEEP_GIVE_UP ? "\"error\":\"the function returned %d\""
                                                          : "\"the function returned\":%d";
        fprintf(replies, format, count);
        return;
    }
    fprintf(replies, "\"%s\":[", rootsweep_enclosures ? "roots" : rootsweep_points ? "points" : "complex_points");
    for (int i = 0; i < count; i++) {
        if (i > 0)
            fputc(',', replies);
        if (rootsweep_enclosures)
            fprintf(replies, "{\"lo\":\"%a\",\"hi\":\"%a\",\"status\":\"%s\",\"sign_lo\":%d,\"sign_hi\":%d,\"sign_deriv\":%d}",
                    e[i].lo, e[i].hi, (unsigned)e[i].status < 3 ? statuses[e[i].status] : "?", e[i].sign_lo, e[i].sign_hi, e[i].sign_deriv);
        else if (rootsweep_points)
            fprintf(replies, "\"%a\"", x[i]);
        else
            fprintf(replies, "[\"%a\",\"%a\"]", x[2 * i], x[2 * i + 1]);
    }
    fputc(']', replies);
    if (&rootsweep_evaluations != NULL)
        fprintf(replies, ",\"evaluations\":%lld", rootsweep_evaluations);
}

int main(void)
{
    fegetenv(&solver_modes);
    plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    use_plain_modes();
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, requests) > 0) {
        rootsweep_problem p = read_problem(line);
        answer(strtoll(after(line, "\"id\":"), NULL, 10), &p);
        fprintf(replies, "}\n");
        fflush(replies);
    }
    free(line);
    return 0;
}
