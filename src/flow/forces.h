/* Lift, drag and moment coefficients from the wall pressure, on a reference chord of 1. */
#ifndef FOIL_FLOW_FORCES_H
#define FOIL_FLOW_FORCES_H

#include "flow/settings.h"
#include "linalg/block.h"
#include "mesh/dual.h"

/* On the x axis. */
#define MOMENT_CENTRE 0.25

typedef enum { LOAD_LIFT, LOAD_DRAG, LOAD_MOMENT, LOAD_KINDS } load_kind;

typedef struct {
    double of[LOAD_KINDS];
} loads;

/* A load is the sum over the wall faces of cp (lever . normal). For the moment the lever depends on where the
 * face is; load_lever_reverse gives the derivative of (lever . normal) by that position. */
point load_lever(load_kind kind, flow_condition condition, point position);
point load_lever_reverse(load_kind kind, point normal);

double dynamic_pressure(flow_condition condition);
double pressure_coefficient(flow_condition condition, double pressure);
/* The cp at which the flow is sonic. */
double critical_pressure_coefficient(flow_condition condition);
double local_mach(vec state);

loads loads_integrate(const dual *volumes, flow_condition condition, const vec *state);
/* The change in a load for a change in the state. */
double load_change(const dual *volumes, flow_condition condition, load_kind kind, const vec *change);
/* d(load)/dp at a face's node, through that face. */
double load_by_pressure(const dual *volumes, flow_condition condition, load_kind kind, const dual_face *face);
/* d(load)/d(alpha) per degree with the flow held: the wind axes turn. */
double load_by_alpha(loads values, load_kind kind);

#endif
