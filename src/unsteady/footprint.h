/* The memory that a solution needs, judged before any of it is taken. */
#ifndef FOIL_UNSTEADY_FOOTPRINT_H
#define FOIL_UNSTEADY_FOOTPRINT_H

#include "unsteady/setup.h"

/* The bytes for that many instants solved together, plus `copies` of their fields, such as a search keeps.
 * With any copies, the adjoint's matrices are counted too. */
double footprint_bytes(const mesh *grid, const flow_settings *settings, coupled_solver solver, int instants,
                       int copies);
double footprint_steady_bytes(const mesh *grid, const flow_settings *settings);

/* Lets no more of this run's workers start than fit in memory beside `shared_bytes`, but always one. */
void footprint_limit_workers(foil_context *context, double shared_bytes, double worker_bytes);
/* A process that outgrows its cgroup is killed without a word, so this warns beforehand. */
void footprint_warn(foil_context *context, double bytes);
/* FOIL_BAD_INPUT, with the estimate, when that is more than the machine, or this process, may have. */
foil_status footprint_check(foil_context *context, double bytes);
/* The same for one steady flow on a mesh. */
foil_status footprint_check_steady(foil_context *context, const mesh *grid, const flow_settings *settings);

#endif
