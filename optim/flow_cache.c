#include "optim/flow_cache.h"

#include "linalg/field.h"

#include <string.h>

bool flow_cache_init(flow_cache *cache, pool *memory, const analysis *model)
{
    for (cached_design *kept = cache->designs; kept < cache->designs + CACHED_DESIGNS; kept++) {
        kept->x = POOL_ARRAY(memory, double, model->variable_count);
        for (int index = 0; index < model->point_count; index++)
            kept->state[index] = POOL_ARRAY(memory, vec, model->length);
    }
    return !memory->failed;
}

void flow_cache_store(flow_cache *cache, const analysis *model)
{
    cached_design *oldest = cache->designs;
    for (cached_design *kept = cache->designs; kept < cache->designs + CACHED_DESIGNS; kept++)
        oldest = kept->used < oldest->used ? kept : oldest;
    oldest->used = ++cache->clock;
    memcpy(oldest->x, model->x, model->variable_count * sizeof(double));
    for (int index = 0; index < model->point_count; index++) {
        field_copy(oldest->state[index], model->points[index].state, model->length);
        oldest->condition[index] = model->points[index].condition;
    }
}

const double *flow_cache_recall(flow_cache *cache, const scaling *metric, const double *x, analysis *model)
{
    cached_design *nearest = NULL;
    double least = INFINITY;
    for (cached_design *kept = cache->designs; kept < cache->designs + CACHED_DESIGNS; kept++) {
        const double distance = kept->used > 0 ? scaling_distance(metric, x, kept->x) : INFINITY;
        if (distance < least) {
            least = distance;
            nearest = kept;
        }
    }
    if (nearest == NULL)
        return NULL;
    nearest->used = ++cache->clock;
    for (int index = 0; index < model->point_count; index++) {
        field_copy(model->points[index].state, nearest->state[index], model->length);
        model->points[index].condition = nearest->condition[index];
        model->points[index].solved = true;
    }
    return nearest->x;
}
