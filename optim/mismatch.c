#include "optim/mismatch.h"

#include "physics/gas.h"

/* A station stands for the stretch halfway to its neighbours, measured in the angle of a cosine spacing. That
 * gives the nose and the tail, where a short way holds much of the shape, their due. */
static double station_angle(const pressure_station *station)
{
    return acos(1 - 2 * fmax(0, fmin(1, station->x)));
}

static double station_span(const pressure_target *target, int index)
{
    const pressure_station *here = &target->stations[index];
    const pressure_station *before = index > 0 && here[-1].upper == here->upper ? here - 1 : here;
    const pressure_station *after =
        index + 1 < target->count && here[1].upper == here->upper ? here + 1 : here;
    return 0.5 * (station_angle(after) - station_angle(before));
}

static double covered_span(const pressure_target *target)
{
    double sum = 0;
    for (int index = 1; index < target->count; index++) {
        const pressure_station *here = &target->stations[index];
        if (here->upper == here[-1].upper)
            sum += station_angle(here) - station_angle(here - 1);
    }
    return sum;
}

static station_miss measure(const analysis *model, const operating_point *at, int index, double covered)
{
    const pressure_station station = model->target->stations[index];
    const outline wall = model->shape.wall;
    const int step = station.upper ? -1 : 1, tail = station.upper ? 0 : wall.count;
    int ahead = wall.nose;
    while (ahead + step != tail && wall.points[ahead + step].x < station.x)
        ahead += step;
    const int behind = (ahead + step) % wall.count;
    const double run = wall.points[behind].x - wall.points[ahead].x,
                 exact = (station.x - wall.points[ahead].x) / run;
    const double share = fmax(0, fmin(1, exact)), scale = 1 / dynamic_pressure(at->condition);
    station_miss result = {.weight = station_span(model->target, index) / covered,
                           .node = {model->shape.grid->wall[ahead], model->shape.grid->wall[behind]},
                           .by_pressure = {(1 - share) * scale, share * scale}};
    const double first = at->state[result.node[0]][PRESSURE],
                 rise = at->state[result.node[1]][PRESSURE] - first;
    result.miss = pressure_coefficient(at->condition, first + share * rise) - station.cp;
    for (int end = 0; end < 2 && share == exact; end++)
        result.by_x[end] = -result.by_pressure[end] * rise / run;
    return result;
}

void mismatch_stations(const analysis *model, const operating_point *at, station_miss *misses)
{
    const double covered = covered_span(model->target);
    for (int index = 0; index < model->target->count; index++)
        misses[index] = measure(model, at, index, covered);
}

double mismatch_value(const analysis *model, const operating_point *at, function_partials *partials)
{
    const double covered = covered_span(model->target);
    double sum = 0;
    for (int index = 0; index < model->target->count; index++) {
        const station_miss station = measure(model, at, index, covered);
        const double by_miss = 2 * station.weight * station.miss;
        sum += station.weight * station.miss * station.miss;
        for (int end = 0; partials != NULL && end < 2; end++) {
            partials->by_state[station.node[end]][PRESSURE] += by_miss * station.by_pressure[end];
            partials->by_node[station.node[end]].x += by_miss * station.by_x[end];
        }
    }
    return sum;
}

bool mismatch_take_target(const analysis *model, pressure_target *target)
{
    const outline wall = model->shape.wall;
    const operating_point *at = model->points;
    target->stations = POOL_ARRAY(&target->memory, pressure_station, wall.count + 2);
    if (target->stations == NULL)
        return false;
    for (int step = -1; step <= 1; step += 2) {
        double reached = -INFINITY;
        for (int k = wall.nose; k >= 0 && k <= wall.count; k += step) {
            const double x = wall.points[k % wall.count].x;
            const double pressure = at->state[model->shape.grid->wall[k % wall.count]][PRESSURE];
            if (x > reached)
                target->stations[target->count++] =
                    (pressure_station){x, pressure_coefficient(at->condition, pressure), step < 0};
            reached = fmax(reached, x);
        }
    }
    return true;
}
