/* Lift, drag and moment coefficients from the pressure and the friction on the wall, on a reference chord
 * of 1. */
#ifndef FOIL_FLOW_FORCES_H
#define FOIL_FLOW_FORCES_H

#include "flow/discretisation.h"
#include "physics/loads.h"

double dynamic_pressure(flow_condition condition);
double pressure_coefficient(flow_condition condition, double pressure);
/* The cp at which the flow is sonic. */
double critical_pressure_coefficient(flow_condition condition);
double local_mach(vec state);

/* The viscous force on a face, over the dynamic pressure. It is zero but on a wall in viscous flow. */
point face_friction(const discretisation *space, const dual_face *face, const vec *state);
/* That and the force of its pressure. */
point face_force(const discretisation *space, const dual_face *face, const vec *state);

loads loads_integrate(const discretisation *space, const vec *state);
/* The part of the loads that comes from friction. */
loads loads_of_friction(const discretisation *space, const vec *state);

/* The change in a load for a change in the state. */
double load_change(const discretisation *space, load_kind kind, const vec *change);
/* d(load)/d(alpha) per degree with the flow held: the wind axes turn. */
double load_by_alpha(loads values, load_kind kind);

/* The derivatives of one wall face's share of a load. The derivative by the centre of moments is minus
 * `by_position`, which is that by the position of the face's node. */
typedef struct {
    vec by_state;
    point by_normal, by_velocity, by_position;
} load_partials;

load_partials load_of_face(const discretisation *space, load_kind kind, const dual_face *face,
                           const vec *state);
/* Adds `factor` times a load's derivatives by the state and by the mesh's nodes. */
void load_differentiate(const discretisation *space, const mesh *grid, const vec *state, load_kind kind,
                        double factor, vec *by_state, point *by_node);

/* The partial derivatives of a function of the flow, each with all else held. */
typedef struct {
    vec *by_state;
    point *by_node;
    double by_alpha;
} function_partials;

/* Adds `factor` times the derivatives of the face with that index and node. */
void load_add_face(const mesh *grid, int index, int node, double factor, load_partials of_face,
                   function_partials *partials);

/* The two parts of the drag. Each adds to the partials too, unless they are NULL. */
double friction_drag(const discretisation *space, const mesh *grid, const vec *state,
                     function_partials *partials);
double pressure_drag(const discretisation *space, const mesh *grid, const vec *state,
                     function_partials *partials);

#endif
