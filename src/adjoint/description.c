#include "adjoint/description.h"

#include <stdio.h>

gradient_description gradient_describe(gradient_method method, adjoint_scheme scheme_kind)
{
    static const char *const methods[GRADIENT_METHODS] = {
        [GRADIENT_ESI] = "the continuous E-SI formula",     [GRADIENT_SI] = "the continuous SI formula",
        [GRADIENT_FI] = "the continuous FI formula",        [GRADIENT_DISCRETE] = "the discrete adjoint",
        [GRADIENT_DIRECT] = "direct sensitivities",         [GRADIENT_COMPLEX_STEP] = "the complex step",
        [GRADIENT_FINITE_DIFFERENCE] = "finite differences"};
    static const char *const fields[] = {
        [ADJOINT_CONSISTENT] = " on the discrete adjoint's field (consistent)",
        [ADJOINT_ROE_NONCONSERVATIVE] = " on the continuous adjoint's field (roe_nonconservative)",
        [ADJOINT_ROE_CONSERVATIVE] = " on the continuous adjoint's field (roe_conservative)",
        [ADJOINT_FVS] = " on the continuous adjoint's field (fvs)"};
    gradient_description result;
    snprintf(result.text, sizeof result.text, "%s%s", methods[method],
             gradient_is_continuous(method) ? fields[scheme_kind] : "");
    return result;
}

const char *gradient_field_name(gradient_method method, adjoint_scheme scheme_kind)
{
    if (gradient_is_continuous(method))
        return scheme_kind == ADJOINT_CONSISTENT ? "discrete" : "continuous";
    return method == GRADIENT_DISCRETE ? "discrete" : NULL;
}
