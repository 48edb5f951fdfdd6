/* The memory that a worker shares with the process that hosts a library.
 *
 * The worker writes a batch of requests and sends one byte to the host's stdin. The
 * host writes the answers, counts each in `done`, and sends one byte back. Requests
 * and answers lie end to end, each followed by its numbers. */
#pragma once
#include <stdint.h>

#include "rootsweep.h"

#define HOST_VARIABLE "ROOTSWEEP_HOSTED_LIBRARY"
/* If this is set, the library's own symbols come before those of the C library. */
#define HOST_OWN_SYMBOLS_VARIABLE "ROOTSWEEP_OWN_SYMBOLS_FIRST"

enum {
    /* The host's first byte is the index of the library's function, or this and then a line that says why it has none. */
    HOST_REFUSAL = '!',
    HOST_MEMORY_FD = 3,
    /* Both are multiples of any page size, and hold a case of the highest degree. */
    HOST_REQUEST_BYTES = 128 << 10,
    HOST_ANSWER_BYTES = 512 << 10,
    HOST_MAX_DEGREE = 1000
};

/* `room` is HOST_ROOM_PER_DEGREE * degree + HOST_ROOM_EXTRA, which is more than a flood. */
enum { HOST_ROOM_PER_DEGREE = 4, HOST_ROOM_EXTRA = 8 };

/* Where a segmentation fault was, if it was just beyond an array of the host's; or that the host had to end. */
enum { HOST_PAST_ROOM = 1, HOST_PAST_COEFFICIENTS = 2, HOST_LOST_PIPES = 3 };

typedef struct {
    int32_t degree, is_float32;
    double lo, hi, tol_x, tol_w, tol_c;
} host_request;

typedef struct {
    int32_t result;   /* what the function returned */
    int16_t repaired; /* it left the floating-point modes changed */
    int16_t strayed;  /* it evaluated f at stray, which is not in the domain */
    int64_t nanos, evaluations;
    double stray;
} host_answer;

typedef struct {
    /* The host maps this part read-only, so that no stray write can change a later case. */
    int64_t count;
    double requests[HOST_REQUEST_BYTES / 8 - 1];

    int32_t begun, done; /* how many calls */
    int64_t fault;
    double answers[HOST_ANSWER_BYTES / 8 - 2];
} host_memory;
