#include "mesh/wall_distance.h"

#include "base/span.h"

enum { STRETCH = 12 };

/* A few segments in a row lie within `bulge` of the chord that joins their ends, so most are never looked at.
 */
struct wall_stretch {
    span segments;
    point from, to;
    double bulge;
};

bool wall_distances_init(wall_distances *walls, pool *memory, const dual *volumes)
{
    *walls = (wall_distances){.foot = POOL_ARRAY(memory, wall_foot, volumes->node_count),
                              .segments = POOL_ARRAY(memory, node_pair, volumes->face_count / 2),
                              .stretches =
                                  POOL_ARRAY(memory, struct wall_stretch, volumes->face_count / STRETCH + 1)};
    if (memory->failed)
        return false;
    for (const dual_face *face = volumes->faces; face < volumes->faces + volumes->face_count; face += 2)
        if (face->kind == BOUNDARY_WALL)
            walls->segments[walls->segment_count++] = (node_pair){face[0].node, face[1].node};
    walls->stretch_count = (walls->segment_count + STRETCH - 1) / STRETCH;
    return true;
}

/* From the nearest point between `from` and `to`, which is `share` of the way along. */
static inline point offset_from(point at, point from, point to, double *share)
{
    const point along = point_subtract(to, from), offset = point_subtract(at, from);
    const double reach = point_dot(offset, along), square = point_dot(along, along);
    *share = reach <= 0 ? 0 : reach >= square ? 1 : reach / square;
    return point_along(offset, -*share, along);
}

static inline double square_distance(point at, point from, point to)
{
    double share;
    const point offset = offset_from(at, from, to, &share);
    return point_dot(offset, offset);
}

static void bound_stretches(wall_distances *walls, const point *position)
{
    for (int index = 0; index < walls->stretch_count; index++) {
        struct wall_stretch *stretch = &walls->stretches[index];
        const span own = span_part(walls->segment_count, index, walls->stretch_count);
        const node_pair *first = &walls->segments[own.begin], *last = &walls->segments[own.end - 1];
        const bool backwards = first < last && first[0].first == first[1].second;
        *stretch = (struct wall_stretch){own, position[backwards ? first->second : first->first],
                                         position[backwards ? last->first : last->second], 0};
        for (const node_pair *side = first; side <= last; side++)
            stretch->bulge =
                fmax(stretch->bulge,
                     sqrt(fmax(square_distance(position[side->first], stretch->from, stretch->to),
                               square_distance(position[side->second], stretch->from, stretch->to))));
    }
}

/* `best` is a guess, such as the nearest of a neighbouring node. */
static int nearest_segment(const wall_distances *walls, const point *position, point at, int best)
{
    double least =
        square_distance(at, position[walls->segments[best].first], position[walls->segments[best].second]);
    double distance = sqrt(least);
    for (const struct wall_stretch *stretch = walls->stretches;
         stretch < walls->stretches + walls->stretch_count; stretch++) {
        const double reach = distance + stretch->bulge;
        if (square_distance(at, stretch->from, stretch->to) > (1 + 1e-12) * reach * reach)
            continue;
        for (int index = stretch->segments.begin; index < stretch->segments.end; index++) {
            const node_pair side = walls->segments[index];
            const double square = square_distance(at, position[side.first], position[side.second]);
            if (square < least || (square == least && index < best)) {
                least = square;
                best = index;
            }
        }
        distance = sqrt(least);
    }
    return best;
}

void wall_distances_measure(wall_distances *walls, const dual *volumes, int parts)
{
    const point *position = volumes->position;
    bound_stretches(walls, position);
    FOR_EACH_PART(part, parts)
    {
        const span nodes = span_part(volumes->node_count, part, parts);
        for (int node = nodes.begin, best = 0; node < nodes.end && walls->segment_count > 0; node++) {
            best = nearest_segment(walls, position, position[node], best);
            wall_foot *foot = &walls->foot[node];
            foot->from = walls->segments[best].first;
            foot->to = walls->segments[best].second;
            const point offset =
                offset_from(position[node], position[foot->from], position[foot->to], &foot->share);
            foot->distance = point_length(offset);
            foot->away = point_scale(foot->distance > 0 ? 1 / foot->distance : 0, offset);
        }
    }
}
