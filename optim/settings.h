/* What a user can ask of the optimiser. */
#ifndef FOIL_OPTIM_SETTINGS_H
#define FOIL_OPTIM_SETTINGS_H

#include <stdbool.h>

typedef enum {
    FUNCTION_NONE = -1,
    FUNCTION_CL,
    FUNCTION_CD,
    FUNCTION_CM,
    FUNCTION_AREA,
    FUNCTION_THICKNESS,
    FUNCTION_KINDS
} function_kind;

typedef enum { ALGORITHM_SLSQP } optimiser_kind;

typedef struct {
    enum { BOUND_NONE, BOUND_ABSOLUTE, BOUND_SHARE } kind;
    double value; /* a share is of the baseline's value: 1 for `baseline`, 0.9 for `90%` */
} bound;

typedef struct {
    function_kind function;
    bound min, max, equals;
    double at; /* the station of a thickness; NaN for the greatest */
} constraint_settings;

enum { MAX_CONSTRAINTS = 200 };

typedef struct {
    function_kind minimize;
    double target_cl; /* NaN when there is no lift target */
    double drag_weight;
    int constraint_count;
    constraint_settings constraints[MAX_CONSTRAINTS];
    optimiser_kind algorithm;
    bool polish;
    int max_evaluations;
} optimize_settings;

#endif
