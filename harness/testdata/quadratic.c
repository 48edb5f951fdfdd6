/* A solver for degrees 1 and 2 that shows a habit on x^2 - 1 over [-2, 2], and is right elsewhere.
 * FORM chooses the function, and the library's file name, such as ./abort.so, the habit. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

#include "rootsweep.h"

long long rootsweep_evaluations;

static char path[4096];

static int habit(const char *name)
{
    const char *file = strrchr(path, '/') + 1;
    return strncmp(file, name, strlen(name)) == 0 && file[strlen(name)] == '.';
}

/* relay stands between the worker and the descriptor from which the host reads its commands.
 * Before the first call it holds the process up, as a busy machine may, or ends it. */
static int from_worker, to_host[2];

static void *relay(void *unused)
{
    char byte;
    for (int first = 1; read(from_worker, &byte, 1) == 1; first = 0) {
        if (habit("die-idle"))
            abort();
        usleep(first ? 1500 * 1000 : 0);
        if (write(to_host[1], &byte, 1) != 1)
            break;
    }
    close(to_host[1]);
    return unused;
}

__attribute__((constructor)) static void load(void)
{
    Dl_info self;
    dladdr(path, &self);
    snprintf(path, sizeof path, "%s", self.dli_fname);
    if (habit("abort-on-load")) {
        fputs("no licence\n", stderr);
        abort();
    }
    if (habit("doze") || habit("die-idle")) {
        pthread_t thread;
        int commands = 10; /* the host's first descriptor from here on, which unlike inherited ones closes on exec */
        while (fcntl(commands, F_GETFD) != FD_CLOEXEC)
            commands++;
        from_worker = dup(commands);
        if (pipe(to_host) != 0 || dup2(to_host[0], commands) < 0 || pthread_create(&thread, NULL, relay, NULL) != 0)
            abort();
    }
    if (habit("close-on-load"))
        closefrom(3);
    if (habit("fork-on-load") && fork() > 0)
        usleep(50 * 1000);
}

/* The C library has a function of this name too. */
double step(double x) __attribute__((visibility("default")));
double step(double x) { return x; }

static int recurse(volatile int depth) { return depth < 0 ? 0 : recurse(depth + 1) + depth; }

/* leave_orphan starts a process in a session of its own, and notes the ids of both. */
static void leave_orphan(void)
{
    pid_t orphan = fork();
    if (orphan == 0) {
        setsid();
        sleep(60);
        _exit(0);
    }
    FILE *pids = fopen(strcat(strdup(path), ".pids"), "w");
    fprintf(pids, "%d %d", getpid(), orphan);
    fclose(pids);
}

static int misbehave(const rootsweep_problem *p, volatile double *x, int room, int count)
{
    printf("last words\n");
    if (habit("segfault"))
        *(volatile int *)(size_t)(count - 2) = 1;
    if (habit("raise"))
        raise(SIGSEGV);
    if (habit("abort"))
        abort();
    if (habit("exit"))
        exit(0);
    if (habit("recurse"))
        return recurse(0);
    if (habit("orphan"))
        leave_orphan();
    while (habit("hang"))
        sleep(1);
    for (int i = 0; habit("endless-output") || (habit("loud") && i < 20000); i++)
        printf("%200s\n", "last words");
    if (habit("past-room"))
        x[room] = 0;
    if (habit("past-coef"))
        x[0] = p->coef[p->degree + 1];
    if (habit("overwrite"))
        memset((double *)p->coef, 0, 3 * sizeof(double));
    if (habit("heap")) {
        volatile char *block = malloc(count);
        block[count] = 1;
    }
    if (habit("fork") && fork() == 0)
        return 0;
    if (habit("fork"))
        usleep(50 * 1000);
    if (habit("close")) {
        closefrom(0);
        for (int i = 0; i < 20; i++)
            open("/dev/null", O_RDWR);
    }
    if (habit("strdup"))
        free(strdup(path));
    if (habit("own-step")) {
        double (*volatile own)(double) = step;
        x[0] = own(x[0]);
    }
    if (habit("global") && dlsym(dlopen(NULL, RTLD_NOW), "rootsweep_points") == NULL)
        return ROOTSWEEP_GIVE_UP;
    if (habit("round"))
        fesetround(FE_DOWNWARD);
#ifdef __SSE__
    if (habit("flush"))
        _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
    return habit("give-up") ? ROOTSWEEP_GIVE_UP : habit("too-many") ? room + 1 : habit("negative") ? -3 : count;
}

static int solve(const rootsweep_problem *p, double *x, int room)
{
    volatile double tiny = DBL_MIN;
    if (fegetround() != FE_TONEAREST || tiny / 2 == 0 || room <= 4 * p->degree + 4 || x[0] != 0)
        return ROOTSWEEP_GIVE_UP;
    const double *c = p->coef;
    rootsweep_evaluations += p->degree;
    for (clock_t start = clock(); habit("burn") && clock() - start < CLOCKS_PER_SEC / 50;) {
    }
    if (p->degree > 2)
        return ROOTSWEEP_SKIP;
    if (p->degree == 1) {
        x[0] = -c[0] / c[1];
        return 1;
    }
    double half_gap = sqrt(c[1] * c[1] - 4 * c[2] * c[0]) / 2;
    x[0] = (-c[1] / 2 - half_gap) / c[2];
    x[1] = (-c[1] / 2 + half_gap) / c[2];
    return c[0] == -1 && c[1] == 0 && p->lo == -2 && p->hi == 2 ? misbehave(p, x, room, 2) : 2;
}

#if FORM & 1
int rootsweep_points(const rootsweep_problem *p, double *x, int room) { return solve(p, x, room); }
#endif

#if FORM & 2
int rootsweep_complex_points(const rootsweep_problem *p, double *re_im, int room)
{
    double x[2] = {0};
    int count = solve(p, x, room);
    for (int i = 0; i < count; i++)
        re_im[2 * i] = x[i];
    return count;
}
#endif

#if FORM & 4
int rootsweep_enclosures(const rootsweep_problem *p, rootsweep_enclosure *out, int room)
{
    double x[2] = {0};
    int count = solve(p, x, room);
    for (int i = 0; i < count; i++)
        out[i] = (rootsweep_enclosure){x[i] - p->tol_x / 4, x[i] + p->tol_x / 4, habit("status-257") ? 257 : ROOTSWEEP_EXISTS, 0, 0, 0};
    return count;
}
#endif

#if FORM & 8
void defined_nowhere(void);
void call_it(void) { defined_nowhere(); }
#endif
