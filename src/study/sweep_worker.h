/* What solves the points of a sweep, on a thread or a rank: the questions that it takes, and its answers. */
#ifndef FOIL_STUDY_SWEEP_WORKER_H
#define FOIL_STUDY_SWEEP_WORKER_H

#include "base/scheduler.h"
#include "case/case.h"
#include "flow/forces.h"

typedef enum { POINT_POLAR } point_kind;

/* Its place tells apart two visits to one condition, which may find different flows. */
typedef struct {
    double place, mach, alpha, cl; /* the lift is NaN unless it is fixed */
} polar_question;

typedef struct {
    double alpha;
    loads values;
    double iterations, residual;
} steady_answer;

/* A task is a chain of questions, each behind such a head. */
typedef struct {
    int index;
    point_kind kind;
    size_t size, answer_size;
} question_head;

/* Each gets a reply: this head, then the answer. */
typedef struct {
    int index;
    foil_status status;
    double seconds;
} answer_head;

extern const worker_kind sweep_worker;

void sweep_worker_pack(const foil_case *job, const mesh *grid, buffer *setup);

#endif
