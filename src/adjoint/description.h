/* A gradient method in words, for the terminal and the report. */
#ifndef FOIL_ADJOINT_DESCRIPTION_H
#define FOIL_ADJOINT_DESCRIPTION_H

#include "adjoint/settings.h"

/* Names the method and, for a continuous adjoint, the field that its formula is given. */
typedef struct {
    char text[160];
} gradient_description;

gradient_description gradient_describe(gradient_method method, adjoint_scheme scheme_kind);

/* Which equations the adjoint field solves: "discrete" or "continuous". NULL for a method with no such field.
 */
const char *gradient_field_name(gradient_method method, adjoint_scheme scheme_kind);

#endif
