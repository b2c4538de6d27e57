/* What a user can choose about gradients. */
#ifndef FOIL_ADJOINT_SETTINGS_H
#define FOIL_ADJOINT_SETTINGS_H

typedef enum {
    GRADIENT_ESI,
    GRADIENT_SI,
    GRADIENT_FI,
    GRADIENT_DISCRETE,
    GRADIENT_DIRECT,
    GRADIENT_COMPLEX_STEP,
    GRADIENT_FINITE_DIFFERENCE
} gradient_method;

enum { GRADIENT_METHODS = GRADIENT_FINITE_DIFFERENCE + 1 };

typedef enum {
    ADJOINT_CONSISTENT,
    ADJOINT_ROE_NONCONSERVATIVE,
    ADJOINT_ROE_CONSERVATIVE,
    ADJOINT_FVS
} adjoint_scheme;

typedef struct {
    gradient_method method;
    adjoint_scheme scheme_kind;
    double step; /* of finite differences, in chords */
} gradient_settings;

static inline int gradient_is_continuous(gradient_method method)
{
    return method == GRADIENT_ESI || method == GRADIENT_SI || method == GRADIENT_FI;
}

#endif
