#include "case/rules_adjoint.h"

#include "analysis/function_kind.h"
#include "analysis/models.h"

static bool lists_continuous_function(const choice_list *functions)
{
    for (int k = 0; k < functions->count; k++)
        if (function_needs_flow(functions->item[k]) && function_properties[functions->item[k]].continuous)
            return true;
    return false;
}

void rules_note_adjoint_scheme(const foil_case *job, command_kind task)
{
    const bool differentiates = task == COMMAND_GRADIENT || task == COMMAND_VERIFY ||
                                task == COMMAND_OPTIMIZE || task == COMMAND_INVERSE;
    if (!differentiates || job->gradient.scheme_kind == ADJOINT_CONSISTENT)
        return;
    if (!model_capabilities_of(&job->flow, unsteady_is_asked(&job->unsteady)).continuous_adjoint)
        context_note(job->context,
                     "gradient.adjoint_scheme has no effect, as only steady Euler flow has a continuous "
                     "adjoint.");
    else if (task != COMMAND_VERIFY && !gradient_is_continuous(job->gradient.method))
        context_note(job->context,
                     "gradient.adjoint_scheme has no effect, as gradient.method is %s. It serves esi, fi and "
                     "si.",
                     case_choice_name("gradient.method", job->gradient.method));
    else if (task == COMMAND_GRADIENT && !lists_continuous_function(&job->functions))
        context_note(job->context, "gradient.adjoint_scheme has no effect, as none of gradient.functions has "
                                   "a continuous adjoint.");
    else if (task == COMMAND_INVERSE && job->inverse.algorithm == ALGORITHM_GAUSS_NEWTON)
        context_note(job->context,
                     "gradient.adjoint_scheme has no effect on the fit, as Gauss-Newton steps on direct "
                     "sensitivities. To step on the adjoint, set inverse.algorithm to slsqp.");
}
