//go:build cgo && unix

/* The process that hosts a library. It is the harness's own executable, which takes on
 * this role in a constructor, before Go's runtime starts. So the library finds a plain
 * C process: one thread, an ordinary stack, and no signal handlers of Go's. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "function.h"
#include "host.h"
#include "modes.h"

/* The functions that a library may define, in the order of judge.Form. */
enum { BRACKET = 3, FORMS };
static const char *const function_names[FORMS] = {"rootsweep_enclosures", "rootsweep_points", "rootsweep_complex_points", "rootsweep_bracket"};
static const size_t item_bytes[FORMS] = {sizeof(rootsweep_enclosure), sizeof(double), 2 * sizeof(double), sizeof(double)};

typedef int (*list_function)(const rootsweep_problem *, void *out, int room);
typedef int (*bracket_function)(const rootsweep_problem *, double (*f)(double, void *), void *data, double *x);

/* A batch is cut short after this long, so that a slow solver's progress is seen. */
static const int64_t batch_nanos = 20 * 1000 * 1000;

/* The arrays that the library is given end where a guard of unmapped memory begins. */
enum { ARRAY_BYTES = 256 << 10, GUARD_BYTES = 64 << 20 };
static char *coef_end, *out_end;

static host_memory *memory;
static int commands, signals; /* the pipes from and to the worker */

static void refuse(const char *reason, const char *detail)
{
    dprintf(signals, "%c%s%s\n", HOST_REFUSAL, reason, detail);
    _exit(1);
}

/* set_aside copies a descriptor to a number so high that a library which has closed it will not soon get that number for a file of its own. */
static int set_aside(int descriptor)
{
    int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 240);
    return copy >= 0 ? copy : fcntl(descriptor, F_DUPFD_CLOEXEC, 10);
}

/* The library gets an empty stdin, and what it prints goes to stderr. */
static void take_pipes(void)
{
    commands = set_aside(STDIN_FILENO);
    signals = set_aside(STDOUT_FILENO);
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (commands < 0 || signals < 0 || dup2(nothing, STDIN_FILENO) < 0 || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
        perror("cannot set up the library's streams");
        _exit(1);
    }
    close(nothing);
    setvbuf(stdout, NULL, _IOLBF, 0); /* its last lines must not die with it */
}

/* regain opens a pipe again if the library has closed it. The supervisor has both, as its stdin and stdout. */
static void regain(int *pipe, int original, int access)
{
    if (fcntl(*pipe, F_GETFD) >= 0)
        return;
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/fd/%d", (long)getppid(), original);
    int opened = open(path, access | O_CLOEXEC);
    *pipe = set_aside(opened);
    if (*pipe < 0) {
        memory->fault = HOST_LOST_PIPES;
        _exit(1);
    }
    close(opened);
}

/* A child that the library has forked may return from the library too. It must then end, or two processes would answer. */
static volatile int is_forked;

static void note_fork(void) { is_forked = 1; }

static void end_if_forked(void)
{
    if (is_forked)
        _exit(0);
}

static char *map_guarded_array(void)
{
    char *start = mmap(NULL, ARRAY_BYTES + GUARD_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
    if (start == MAP_FAILED || mprotect(start, ARRAY_BYTES, PROT_READ | PROT_WRITE) != 0)
        refuse("cannot map memory: ", strerror(errno));
    return start + ARRAY_BYTES;
}

static void map_memory(void)
{
    memory = mmap(NULL, sizeof *memory, PROT_READ | PROT_WRITE, MAP_SHARED, HOST_MEMORY_FD, 0);
    if (memory == MAP_FAILED || mprotect(memory, HOST_REQUEST_BYTES, PROT_READ) != 0)
        refuse("cannot map memory: ", strerror(errno));
    close(HOST_MEMORY_FD);
#ifdef MADV_DONTFORK
    madvise(memory, sizeof *memory, MADV_DONTFORK); /* this stops even a child that was made without fork's handlers */
#endif
    coef_end = map_guarded_array();
    out_end = map_guarded_array();
}

static struct sigaction earlier_action[2]; /* for SIGSEGV and SIGBUS; a sanitizer has its own */

static void note_fault(int number, siginfo_t *info, void *context)
{
    (void)context;
    uintptr_t address = (uintptr_t)info->si_addr;
    if (address - (uintptr_t)out_end < GUARD_BYTES)
        memory->fault = HOST_PAST_ROOM;
    if (address - (uintptr_t)coef_end < GUARD_BYTES)
        memory->fault = HOST_PAST_COEFFICIENTS;
    /* On return a real fault happens again, now for the earlier action. One that was sent does not. */
    sigaction(number, &earlier_action[number == SIGBUS], NULL);
    if (info->si_code <= 0 || info->si_code == SI_USER)
        raise(number);
}

static void watch_faults(void)
{
    struct sigaction action = {.sa_sigaction = note_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigaction(SIGSEGV, &action, &earlier_action[0]);
    sigaction(SIGBUS, &action, &earlier_action[1]);
}

static long long *evaluations; /* the library's count of its work, or else a stand-in */

/* load returns the library's one function, and sets its form. */
static void *load(const char *path, unsigned char *form)
{
    /* RTLD_NOW shows a missing symbol at once. The others give the library the place that it has in a program
     * which is linked to it: what it loads in turn sees its symbols, as Python's modules must see Python's,
     * and a function of its own, such as gamma, is not displaced by the C library's of that name. */
    int flags = RTLD_NOW | RTLD_GLOBAL;
#ifdef RTLD_DEEPBIND
    if (getenv(HOST_OWN_SYMBOLS_VARIABLE) != NULL)
        flags |= RTLD_DEEPBIND;
#endif
    unsetenv(HOST_OWN_SYMBOLS_VARIABLE);
    void *library = dlopen(path, flags), *found = NULL;
    end_if_forked();
    if (library == NULL)
        refuse(dlerror(), "");
    void *own_free = dlsym(library, "free");
    if (flags != (RTLD_NOW | RTLD_GLOBAL) && own_free != NULL && own_free != dlsym(RTLD_DEFAULT, "free"))
        refuse("it defines names that the C library has too, and also needs another allocator: ", "link it with -Wl,-Bsymbolic");
    for (int i = 0; i < FORMS; i++) {
        void *function = dlsym(library, function_names[i]);
        if (function == NULL)
            continue;
        if (found != NULL)
            refuse("it must define exactly one of the functions of rootsweep.h, and has a second: ", function_names[i]);
        found = function;
        *form = (unsigned char)i;
    }
    if (found == NULL)
        refuse("it defines none of rootsweep_enclosures, rootsweep_points, rootsweep_complex_points and rootsweep_bracket ",
               "(in C++, include rootsweep.h or write extern \"C\")");
    static long long uncounted;
    evaluations = dlsym(library, "rootsweep_evaluations");
    if (evaluations == NULL)
        evaluations = &uncounted;
    return found;
}

static int64_t now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (int64_t)t.tv_sec * 1000000000 + t.tv_nsec;
}

static modes loaded_modes; /* those that the library had after loading, in which each call starts */

static int repair_modes(void)
{
    if (same_modes(read_modes(), loaded_modes))
        return 0;
    write_modes(loaded_modes);
    return 1;
}

/* solve_batch answers requests until they, the space or the time run out. */
static void solve_batch(void *solve, int form)
{
    const size_t item = item_bytes[form];
    const char *next_request = (const char *)memory->requests;
    char *next_answer = (char *)memory->answers, *end = (char *)(memory + 1);
    const int64_t start = now();
    int64_t last = start;
    for (int i = 0; i < memory->count && last - start < batch_nanos; i++) {
        const host_request *request = (const host_request *)next_request;
        host_answer *answer = (host_answer *)next_answer;
        int degree = request->degree, room = form == BRACKET ? 1 : HOST_ROOM_PER_DEGREE * degree + HOST_ROOM_EXTRA;
        size_t coef_bytes = (degree + 1) * sizeof(double), out_bytes = room * item;
        if ((size_t)(end - next_answer) < sizeof *answer + out_bytes)
            return;
        rootsweep_problem problem = {memcpy(coef_end - coef_bytes, request + 1, coef_bytes), degree,
                                     request->lo, request->hi, request->tol_x, request->tol_w, request->tol_c};
        void *out = memset(out_end - out_bytes, 0, out_bytes);

        host_answer call = {0};
        watched_function f = {request, &call};
        *evaluations = 0;
        __atomic_store_n(&memory->begun, i + 1, __ATOMIC_RELEASE);
        int result = form == BRACKET ? ((bracket_function)solve)(&problem, evaluate, &f, out) : ((list_function)solve)(&problem, out, room);

        end_if_forked();
        call.repaired = (int16_t)repair_modes();
        int64_t finish = now();
        size_t used = 0 < result && result <= room ? result * item : 0;
        call.result = result;
        call.nanos = finish - last;
        if (form != BRACKET)
            call.evaluations = *evaluations;
        *answer = call;
        memcpy(answer + 1, out, used);
        __atomic_store_n(&memory->done, i + 1, __ATOMIC_RELEASE);
        next_request += sizeof *request + coef_bytes;
        next_answer += sizeof *answer + used;
        last = finish;
    }
}

/* exchange sends a byte, and reports whether the worker then asks for another batch. */
static int exchange(unsigned char byte)
{
    regain(&commands, STDIN_FILENO, O_RDONLY);
    regain(&signals, STDOUT_FILENO, O_WRONLY);
    ssize_t n;
    while ((n = write(signals, &byte, 1)) < 0 && errno == EINTR) {
    }
    while (n == 1 && (n = read(commands, &byte, 1)) < 0 && errno == EINTR)
        n = 1;
    return n == 1;
}

__attribute__((constructor)) static void host_library_if_asked(void)
{
    const char *named = getenv(HOST_VARIABLE);
    if (named == NULL)
        return;
    char *path = strdup(named);
    unsetenv(HOST_VARIABLE);
    take_pipes();
    map_memory();
    watch_faults();
    pthread_atfork(NULL, NULL, note_fork);
    unsigned char form = 0;
    plain_modes = read_modes();
    void *solve = load(path, &form);
    free(path);
    /* Some interval libraries set the rounding mode as they are loaded, and -ffast-math sets flush-to-zero then. */
    loaded_modes = read_modes();
    while (exchange(form))
        solve_batch(solve, form);
    exit(0); /* not _exit: the library may have coverage data or a profile to write */
}
