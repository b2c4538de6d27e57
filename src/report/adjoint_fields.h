/* The adjoint fields of a steady flow, in flow.vtu and on the page. */
#ifndef FOIL_REPORT_ADJOINT_FIELDS_H
#define FOIL_REPORT_ADJOINT_FIELDS_H

#include "adjoint/settings.h"
#include "analysis/adjoint_field.h"
#include "report/report.h"

/* Replaces flow.vtu with one that has the adjoints after the flow's own arrays, and draws them. */
void report_adjoint_fields(report *out, const volume_field *flow, const adjoint_fields *fields,
                           adjoint_scheme scheme_kind);

#endif
