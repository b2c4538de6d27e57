#include "flow/update.h"

#include "flow/boundary.h"
#include "physics/gas.h"

static void stop_at_walls(const discretisation *space, vec *state)
{
    const dual *volumes = space->volumes;
    for (const dual_face *face = volumes->faces; face < volumes->faces + volumes->face_count; face++) {
        if (face->kind != BOUNDARY_WALL || space->model == MODEL_EULER)
            continue;
        state[face->node][VELOCITY_X] = face->velocity.x;
        state[face->node][VELOCITY_Y] = face->velocity.y;
        eddy_add(space, state, face->node, -eddy_at(space, state, face->node));
    }
}

void state_fill_uniform(const discretisation *space, vec *state)
{
    const int nodes = space->volumes->node_count;
    field_fill(state, free_stream_state(space->condition), nodes);
    field_fill(state + nodes, (vec){0}, space->length - nodes);
    const double eddy = free_stream_eddy(discretisation_medium(space));
    for (int node = 0; node < nodes; node++)
        eddy_add(space, state, node, eddy);
    stop_at_walls(space, state);
}

VECTORISED static double advance_flow(span nodes, const vec *from, const vec *steps, double length,
                                      vec *state)
{
    const double most = 0.3;
    double largest = 0; /* squared */
    for (int node = nodes.begin; node < nodes.end; node++) {
        const vec w = from[node], step = length * steps[node], squares = step * step;
        const vec ratios = squares / (vec){w[DENSITY] * w[DENSITY], 1, 1, w[PRESSURE] * w[PRESSURE]};
        double change = ratios[VELOCITY_X] + ratios[VELOCITY_Y];
        change = ratios[DENSITY] > change ? ratios[DENSITY] : change;
        change = ratios[PRESSURE] > change ? ratios[PRESSURE] : change;
        largest = change > largest ? change : largest;
        state[node] = change > most * most ? w - most / sqrt(change) * step : w - step;
    }
    return largest;
}

static void advance_eddy(medium gas, span nodes, const double *from, const double *step, double length,
                         double *eddy)
{
    const double floor = 1 * free_stream_eddy(gas);
    for (int node = nodes.begin; node < nodes.end; node++) {
        const double size = fabs(from[node]) + floor, change = -length * step[node];
        const double up = 2 * size + 0.1, down = -0.8 * size;
        eddy[node] = from[node] + (change > up ? up : change < down ? down : change);
    }
}

double state_advance(const discretisation *space, const vec *from, const vec *step, double length, vec *state)
{
    const int count = space->volumes->node_count;
    double largest[MAX_PARTS] = {0};
    FOR_EACH_PART(part, space->parts)
    {
        largest[part] = advance_flow(space->nodes[part], from, step, length, state);
        if (space->equations > EQUATIONS)
            advance_eddy(discretisation_medium(space), space->nodes[part], field_read_tail(from, count),
                         field_read_tail(step, count), length, field_tail(state, count));
    }
    for (int part = 1; part < space->parts; part++)
        largest[0] = fmax(largest[0], largest[part]);
    return sqrt(largest[0]);
}

/* Each node takes the value of its coarse volume, blended with those of its neighbours to soften the steps.
 */
void state_prolong(const discretisation *space, const int *parent, const vec *coarse, int coarse_nodes,
                   vec *state)
{
    const dual *volumes = space->volumes;
    const double *coarse_eddy = space->equations > EQUATIONS ? field_read_tail(coarse, coarse_nodes) : NULL;
    FOR_EACH_PART(part, space->parts)
    for (int node = space->nodes[part].begin; node < space->nodes[part].end; node++) {
        vec sum = {0};
        double total = 0, eddy = 0;
        for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
            const double weight = point_length(volumes->normal[volumes->link_edge[link]]);
            const int merged = parent[volumes->links.node[link]];
            sum += weight * coarse[merged];
            eddy += coarse_eddy != NULL ? weight * coarse_eddy[merged] : 0;
            total += weight;
        }
        state[node] = (coarse[parent[node]] + 2 * sum / total) / 3;
        if (coarse_eddy != NULL)
            field_tail(state, volumes->node_count)[node] = (coarse_eddy[parent[node]] + 2 * eddy / total) / 3;
    }
    stop_at_walls(space, state);
}

void state_make_symmetric(const discretisation *space, const int *mirror, vec *state)
{
    const vec reflect = {1, 1, -1, 1};
    for (int node = 0; node < space->volumes->node_count; node++) {
        const vec mean = 0.5 * (state[node] + reflect * state[mirror[node]]);
        state[mirror[node]] = reflect * mean;
        state[node] = mean;
        const double excess = 0.5 * (eddy_at(space, state, node) - eddy_at(space, state, mirror[node]));
        eddy_add(space, state, node, -excess);
        eddy_add(space, state, mirror[node], excess);
    }
}
