#include "case/needs_motion.h"

#include "analysis/models.h"
#include "case/keys.h"
#include "case/origin.h"
#include "mesh/channel.h"

static bool names_section(const foil_case *job, const char *section)
{
    for (int index = 0; index < job->origin_count; index++)
        if (key_is_under(job->origins[index].key, section))
            return true;
    return false;
}

static bool is_flight(command_kind task)
{
    return task == COMMAND_DERIVATIVES || task == COMMAND_TABLE || task == COMMAND_REPLAY;
}

static bool is_design(command_kind task)
{
    return task == COMMAND_GRADIENT || task == COMMAND_VERIFY || task == COMMAND_OPTIMIZE;
}

static time_method usual_method(const foil_case *job, command_kind task)
{
    if (task == COMMAND_DERIVATIVES)
        return TIME_LINEAR_FREQUENCY;
    if (task == COMMAND_REPLAY || (!is_design(task) && *job->unsteady.table != '\0'))
        return TIME_DUAL;
    const bool matters = task == COMMAND_UNSTEADY || task == COMMAND_TABLE || names_section(job, "motion") ||
                         names_section(job, "unsteady");
    return matters ? TIME_SPECTRAL : TIME_NONE;
}

/* The key of the first amplitude that is not 0, or NULL. */
static const char *amplitude_key(const unsteady_settings *settings)
{
    static const char *const keys[] = {"motion.pitch.amplitude", "motion.plunge.amplitude",
                                       "motion.flap.amplitude"};
    for (freedom axis = 0; axis < FREEDOMS; axis++)
        if (settings->amplitude.of[axis] != 0)
            return keys[axis];
    return NULL;
}

static foil_status check_motion(const foil_case *job)
{
    const unsteady_settings *settings = &job->unsteady;
    const char *amplitude = amplitude_key(settings);
    if (*settings->table != '\0' && (amplitude != NULL || settings->mean.of[FREEDOM_FLAP] != 0))
        return case_fail(job, amplitude != NULL ? amplitude : "motion.flap.mean",
                         "motion.table already gives the whole motion. Remove one of the two.");
    if (amplitude != NULL && !unsteady_is_asked(settings))
        return case_fail(job, amplitude,
                         "a motion needs a frequency. Add a line such as \"reduced_frequency: 0.1\" under "
                         "motion.");
    if (unsteady_is_asked(settings) && channel_bump_height(job->airfoil) > 0)
        return case_fail(job, "motion", "the walls of a channel cannot move. Use an airfoil.");
    if (!isnan(settings->reduced_frequency) && amplitude == NULL)
        context_warn(job->context, "the motion has no amplitude, so the flow is steady.");
    return FOIL_OK;
}

/* Without a motion, only the flight commands read motion.flap.mean. */
static foil_status check_still_flap(const foil_case *job, command_kind task)
{
    static const char *const reason = "without a motion it has no effect. For a fixed deflection of a "
                                      "steady flow, give flow.flap.";
    if (unsteady_is_asked(&job->unsteady) || job->unsteady.mean.of[FREEDOM_FLAP] == 0)
        return FOIL_OK;
    if (is_design(task) || task == COMMAND_UNSTEADY)
        return case_fail(job, "motion.flap.mean", "%s", reason);
    context_warn(job->context, "motion.flap.mean is left out: %s", reason);
    return FOIL_OK;
}

static void warn_of_one_period(const foil_case *job, command_kind task)
{
    const unsteady_settings *settings = &job->unsteady;
    const bool harmonic =
        task == COMMAND_DERIVATIVES || (task == COMMAND_UNSTEADY && !isnan(settings->reduced_frequency));
    if (harmonic && settings->periods == 1 &&
        (settings->method == TIME_DUAL || settings->method == TIME_CHEBYSHEV))
        context_warn(job->context,
                     "the only period holds the start from steady flow, so its harmonics are not "
                     "those of the periodic flow. Raise unsteady.periods.");
}

static foil_status check_self_excited(const foil_case *job)
{
    if (!model_capabilities_of(&job->flow, false).viscous)
        return case_fail(job, "motion",
                         "missing, and only viscous flow oscillates by itself. Add lines such as "
                         "\"reduced_frequency: 0.1\" and \"pitch: {amplitude: 1}\" under motion.");
    if (job->unsteady.method != TIME_SPECTRAL && job->unsteady.method != TIME_DUAL)
        return case_fail(job, "unsteady.method",
                         "%s needs a motion. Give one, or use time_spectral or dual_time.",
                         case_choice_name("unsteady.method", job->unsteady.method));
    if (job->unsteady.solver != COUPLING_NEWTON)
        return case_fail(job, "unsteady.solver", "only newton finds a frequency. Use it, or give a motion.");
    return FOIL_OK;
}

static foil_status check_unsteady(const foil_case *job)
{
    const unsteady_settings *settings = &job->unsteady;
    if (job->condition.fixed_lift && !(settings->method == TIME_SPECTRAL && unsteady_is_asked(settings)))
        return case_fail(job, "flow.cl",
                         "a mean lift can be held only by time_spectral, with a motion. Give flow.alpha.");
    if (settings->method == TIME_LINEAR_FREQUENCY && *settings->table != '\0')
        return case_fail(job, "unsteady.method",
                         "lfd answers a sinusoid, not a table. Give motion.reduced_frequency, or use "
                         "dual_time.");
    if ((double)settings->periods * fmax(settings->steps_per_period, settings->windows * settings->instants) >
        1e6)
        return case_fail(job, "unsteady.periods", "that makes more than a million steps. Use fewer.");
    return unsteady_is_asked(settings) ? FOIL_OK : check_self_excited(job);
}

static foil_status check_design(const foil_case *job)
{
    if (job->unsteady.method != TIME_SPECTRAL)
        return case_fail(job, "unsteady.method", "only time_spectral has an adjoint. Use that.");
    const gradient_method method = job->gradient.method;
    if (method == GRADIENT_DIRECT || method == GRADIENT_COMPLEX_STEP)
        return case_fail(job, "gradient.method", "with a motion, use discrete or finite_difference.");
    return FOIL_OK;
}

foil_status needs_of_motion(foil_case *job, command_kind task)
{
    static const coupled_solver counterparts[] = {[METHOD_NEWTON] = COUPLING_NEWTON,
                                                  [METHOD_JACOBI] = COUPLING_BLOCK_JACOBI,
                                                  [METHOD_LU_SGS] = COUPLING_LU_SGS,
                                                  [METHOD_RUNGE_KUTTA] = COUPLING_RUNGE_KUTTA};
    if (origin_source(job, "unsteady.method") == 0)
        job->unsteady.method = usual_method(job, task);
    if (job->unsteady.method != TIME_NONE && origin_source(job, "unsteady.solver") == 0)
        job->unsteady.solver = counterparts[job->flow.solver.method];
    warn_of_one_period(job, task);
    if (is_flight(task) || job->unsteady.method == TIME_NONE)
        return FOIL_OK;
    foil_status status = check_motion(job);
    if (status == FOIL_OK)
        status = check_still_flap(job, task);
    if (status != FOIL_OK)
        return status;
    if (job->flow.solver.linear == LINEAR_UMFPACK &&
        (task == COMMAND_UNSTEADY || (is_design(task) && unsteady_is_asked(&job->unsteady))))
        context_note(job->context,
                     "umfpack serves steady flow alone. The equations in time are solved by gmres.");
    if (task == COMMAND_UNSTEADY)
        return check_unsteady(job);
    if (!unsteady_is_asked(&job->unsteady))
        return FOIL_OK;
    if (task == COMMAND_SOLVE || task == COMMAND_POLAR || task == COMMAND_INVERSE || task == COMMAND_JACOBIAN)
        context_note(job->context, "%s is for steady flow, so the motion is left out.",
                     case_choice_name("task", task));
    return is_design(task) ? check_design(job) : FOIL_OK;
}
