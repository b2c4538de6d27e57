/* Compares each gradient method with central differences, and knows how closely each should agree. */
#ifndef FOIL_ANALYSIS_GRADIENT_CHECK_H
#define FOIL_ANALYSIS_GRADIENT_CHECK_H

#include "analysis/flow_snapshot.h"
#include "analysis/gradient.h"

enum { MOST_TRIALS = 12, TRIED_STEPS = 8 };

typedef enum { TRIAL_NOT_JUDGED, TRIAL_PASSED, TRIAL_FAILED } trial_verdict;

/* One method. The caller gives it its name, its gradients and their time. */
typedef struct {
    gradient_settings settings;
    bool other_scheme; /* a continuous adjoint by another scheme than the case's */
    char name[NAME_SIZE];
    gradient_table gradients;
    double seconds;
    double error[MAX_CHOSEN]; /* of each function: the 2-norm of the difference, over that of the gradient */
    trial_verdict verdict;
    int failed_function; /* the first whose error is greater than `allowed` */
    double allowed;
} gradient_trial;

/* Whether the trial's method has a formula of its own for a function of its table. */
static inline bool gradient_trial_covers(const gradient_trial *trial, int f)
{
    const gradient_method method = trial->settings.method;
    return gradient_method_for(method, &trial->gradients.functions[f], 1) == method;
}

typedef struct {
    design_analysis *analysis;
    bool shock_free;
    bool spurious_drag; /* the drag is largely discretisation error */
    double coarseness;  /* discretisation errors over those of the medium mesh, and at least 1 */
    int count;
    gradient_trial trials[MOST_TRIALS]; /* central differences first, then the discrete adjoint */
} gradient_check;

/* Lists every method that the model has, and converges the solved flow further if its tolerance is loose. */
foil_status gradient_check_begin(gradient_check *check, design_analysis *analysis, gradient_settings settings,
                                 const flow_snapshot *flow, bool coarse_mesh);
/* Fills the errors and the verdict of a trial, once it and the first trial have their gradients. */
void gradient_check_judge(const gradient_check *check, gradient_trial *trial);

/* How the error of central differences varies with their step, for one variable. */
typedef struct {
    int variable;
    double step[TRIED_STEPS], error[MAX_CHOSEN][TRIED_STEPS];
} step_errors;

/* Takes the variable that moves the first function most, and the discrete adjoint as the truth. `scratch` is
 * a table like those of the trials. */
foil_status gradient_check_steps(const gradient_check *check, const gradient_table *scratch,
                                 step_errors *result);

#endif
