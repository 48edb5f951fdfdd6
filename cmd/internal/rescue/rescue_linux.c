//go:build cgo

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>
#include <unistd.h>

static char **arguments, **environment;
static int64_t limit;
static atomic_int armed, beats;

/* start_again returns only if it is not to, or cannot. The process keeps its id and its streams. */
static void start_again(void)
{
    if (!atomic_exchange(&armed, 0))
        return;
    sigset_t none, blocked;
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, &blocked); /* the mask would be inherited */
    execve("/proc/self/exe", arguments, environment);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
}

static void on_abort(int number)
{
    start_again();
    signal(number, SIG_DFL);
    raise(number);
}

/* Go passes the SIGABRT of a fatal error on to a handler that was there before its runtime started. */
__attribute__((constructor)) static void catch_aborts(void)
{
    struct sigaction action = {.sa_handler = on_abort, .sa_flags = SA_ONSTACK};
    sigaction(SIGABRT, &action, NULL);
}

static int64_t cpu_nanos(void)
{
    struct timespec t;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
    return (int64_t)t.tv_sec * 1000000000 + t.tv_nsec;
}

/* watch counts only the time in which the process computes, so a suspended one is not taken for frozen. */
static void *watch(void *unused)
{
    const struct timespec step = {0, 100 * 1000 * 1000};
    int64_t silent = 0, before = cpu_nanos();
    for (int seen = 0; armed;) {
        nanosleep(&step, NULL);
        int64_t used = cpu_nanos() - before;
        before += used;
        silent += used < step.tv_nsec ? used : step.tv_nsec;
        if (seen != beats) {
            seen = beats;
            silent = 0;
        }
        if (silent > limit)
            start_again();
    }
    return unused;
}

void rescue_arm(char **new_arguments, char **new_environment, int64_t limit_nanos)
{
    arguments = new_arguments;
    environment = new_environment;
    limit = limit_nanos;
    armed = 1;
    /* The thread inherits a full mask, which leaves every signal to Go's own threads. */
    sigset_t all, usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    pthread_t thread;
    if (pthread_create(&thread, NULL, watch, NULL) == 0)
        pthread_detach(thread);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
}

void rescue_beat(void) { beats++; }

void rescue_disarm(void) { armed = 0; }
