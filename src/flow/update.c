#include "flow/update.h"

#include "flow/state.h"

static void apply_no_slip(const discretisation *space, vec *state)
{
    const dual *volumes = space->volumes;
    for (const dual_face *face = volumes->faces; face < volumes->faces + volumes->face_count; face++) {
        if (face->kind != BOUNDARY_WALL || space->model == MODEL_EULER)
            continue;
        state[face->node][VELOCITY_X] = face->velocity.x;
        state[face->node][VELOCITY_Y] = face->velocity.y;
        nu_tilde_add(space, state, face->node, -nu_tilde_at(space, state, face->node));
    }
}

/* A layer that had to grow its turbulence would be laminar at first, and would separate. So it starts as that
 * of a flat plate: Reichardt's law of the wall, with the nu_tilde that goes with it. */
static void add_flat_plate_layer(discretisation *space, vec *state)
{
    discretisation_measure_walls(space);
    field_fill(state + space->volumes->node_count, (vec){0}, space->length - space->volumes->node_count);
    const medium gas = discretisation_medium(space);
    const double kappa = 0.41, seventh = pow(discretisation_reynolds(space), -1.0 / 7);
    const double friction = gas.speed * sqrt(0.0135 * seventh), thickness = 0.16 * seventh;
    for (int node = 0; node < space->volumes->node_count; node++) {
        const double distance = space->walls.foot[node].distance, plus = distance * friction / gas.viscosity;
        nu_tilde_add(space, state, node, free_stream_nu_tilde(gas));
        if (distance > 10 * thickness)
            continue;
        const double speed =
            log1p(kappa * plus) / kappa + 7.8 * (1 - exp(-plus / 11) - plus / 11 * exp(-plus / 3));
        const double share = fmin(1, speed * friction / gas.speed);
        state[node] *= (vec){1, share, share, 1};
        nu_tilde_add(space, state, node,
                     kappa * friction * distance * exp(-2 * distance / thickness) / gas.nu_tilde_unit);
    }
}

void state_fill_uniform(discretisation *space, vec *state)
{
    const int nodes = space->volumes->node_count;
    field_fill(state, free_stream_state(space->condition), nodes);
    if (space->model == MODEL_RANS)
        add_flat_plate_layer(space, state);
    apply_no_slip(space, state);
}

void state_change_free_stream(const discretisation *space, flow_condition last, vec *state)
{
    const vec shift = free_stream_state(space->condition) - free_stream_state(last);
    const double speed = space->condition.mach / last.mach - 1;
    for (int node = 0; node < space->volumes->node_count; node++) {
        /* Near a viscous wall the flow follows the wall, and only its speed can change. */
        const point offset = point_subtract(space->volumes->position[node], space->moment_centre);
        const double free = space->model == MODEL_EULER ? 1 : 1 - exp(-0.1 * point_dot(offset, offset));
        state[node] += free * shift + (1 - free) * speed * (vec){0, 1, 1, 0} * state[node];
    }
}

VECTORISED static double advance_flow(span nodes, double speed, const vec *from, const vec *steps,
                                      double length, vec *state)
{
    const double most = 0.3; /* of the density, of the pressure, and of `speed` */
    double largest = 0;      /* squared */
    for (int node = nodes.begin; node < nodes.end; node++) {
        const vec w = from[node], step = length * steps[node], squares = step * step;
        const vec ratios =
            squares / (vec){w[DENSITY] * w[DENSITY], speed * speed, speed * speed, w[PRESSURE] * w[PRESSURE]};
        double change = ratios[VELOCITY_X] + ratios[VELOCITY_Y];
        change = ratios[DENSITY] > change ? ratios[DENSITY] : change;
        change = ratios[PRESSURE] > change ? ratios[PRESSURE] : change;
        largest = change > largest ? change : largest;
        state[node] = change > most * most ? w - most / sqrt(change) * step : w - step;
    }
    return largest;
}

/* A nu_tilde that falls through zero in one step takes the layer's mixing with it. */
static void advance_nu_tilde(medium gas, span nodes, const double *from, const double *step, double length,
                             double *nu_tilde)
{
    const double floor = free_stream_nu_tilde(gas);
    for (int node = nodes.begin; node < nodes.end; node++) {
        const double size = fabs(from[node]) + floor, change = -length * step[node];
        const double up = 2 * size + 0.1, down = -0.8 * size;
        nu_tilde[node] = from[node] + (change > up ? up : change < down ? down : change);
    }
}

double state_advance(const discretisation *space, const vec *from, const vec *step, double length, vec *state)
{
    const int count = space->volumes->node_count;
    double largest[MAX_PARTS] = {0};
    FOR_EACH_PART(part, space->parts)
    {
        largest[part] = advance_flow(space->nodes[part],
                                     space->model == MODEL_EULER ? 1 : fmin(1, 2 * space->condition.mach),
                                     from, step, length, state);
        if (space->equations > EQUATIONS)
            advance_nu_tilde(discretisation_medium(space), space->nodes[part],
                             field_read_turbulence(from, count), field_read_turbulence(step, count), length,
                             field_turbulence(state, count));
    }
    for (int part = 1; part < space->parts; part++)
        largest[0] = fmax(largest[0], largest[part]);
    return sqrt(largest[0]);
}

/* Each node takes the value of its coarse volume, blended with its neighbours' to soften the steps. */
void state_prolong(const discretisation *space, const int *parent, const vec *coarse, int coarse_nodes,
                   vec *state)
{
    const dual *volumes = space->volumes;
    const double *coarse_nu_tilde =
        space->equations > EQUATIONS ? field_read_turbulence(coarse, coarse_nodes) : NULL;
    FOR_EACH_PART(part, space->parts)
    for (int node = space->nodes[part].begin; node < space->nodes[part].end; node++) {
        vec sum = {0};
        double total = 0, nu_tilde = 0;
        for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
            const double weight = point_length(volumes->normal[volumes->link_edge[link]]);
            const int merged = parent[volumes->links.node[link]];
            sum += weight * coarse[merged];
            nu_tilde += coarse_nu_tilde != NULL ? weight * coarse_nu_tilde[merged] : 0;
            total += weight;
        }
        state[node] = (coarse[parent[node]] + 2 * sum / total) / 3;
        if (coarse_nu_tilde != NULL)
            field_turbulence(state, volumes->node_count)[node] =
                (coarse_nu_tilde[parent[node]] + 2 * nu_tilde / total) / 3;
    }
    apply_no_slip(space, state);
}

void state_make_symmetric(const discretisation *space, const int *mirror, vec *state)
{
    const vec reflect = {1, 1, -1, 1};
    for (int node = 0; node < space->volumes->node_count; node++) {
        const vec mean = 0.5 * (state[node] + reflect * state[mirror[node]]);
        state[mirror[node]] = reflect * mean;
        state[node] = mean;
        const double excess =
            0.5 * (nu_tilde_at(space, state, node) - nu_tilde_at(space, state, mirror[node]));
        nu_tilde_add(space, state, node, -excess);
        nu_tilde_add(space, state, mirror[node], excess);
    }
}
