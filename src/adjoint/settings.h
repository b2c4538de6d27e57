/* What a user can choose about gradients. */
#ifndef FOIL_ADJOINT_SETTINGS_H
#define FOIL_ADJOINT_SETTINGS_H

typedef enum { GRADIENT_ESI, GRADIENT_SI, GRADIENT_DISCRETE, GRADIENT_FINITE_DIFFERENCE } gradient_method;
typedef enum { ADJOINT_CONSISTENT, ADJOINT_ROE_NONCONSERVATIVE } adjoint_scheme;

typedef struct {
    gradient_method method;
    adjoint_scheme field;
} gradient_settings;

#endif
