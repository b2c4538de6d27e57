/* The checks that a user can ask of an optimum, and what each can come to. */
#ifndef FOIL_OPTIM_CHECKS_H
#define FOIL_OPTIM_CHECKS_H

typedef enum { CHECK_REFINED, CHECK_OFF_DESIGN } check_kind;

/* In order of gravity, so that the outcome of several checks is the greatest of theirs. */
typedef enum {
    CHECK_NOT_MADE,
    CHECK_PASSED,
    CHECK_INCOMPLETE, /* a flow that it needs was not found */
    CHECK_FAILED
} check_outcome;

static inline check_outcome check_worse(check_outcome a, check_outcome b)
{
    return a > b ? a : b;
}

#endif
