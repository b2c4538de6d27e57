#include "optim/warm_start.h"

#include "io/checkpoint.h"

#include <stdint.h>

enum { MAX_COUNT = 1 << 30, ADJOINTS_BEFORE_VERSION_3 = 5 };

/* Version 1 holds the alpha and the state of a flow, which has converged, and no other part of its result. */
static void read_version_1_flow(archive *stream, solution *flow)
{
    flow->result.converged |= stream->restoring;
    archive_bytes(stream, &flow->result.condition.alpha, sizeof(double));
    archive_bytes(stream, flow->state, flow->length * sizeof(vec));
}

/* At fixed lift, version 1 also holds dW/d(alpha) on every grid level, which no solve needs. It reaches up to
 * the closing count. */
static void skip_version_1_alpha_rates(archive *stream)
{
    const size_t size = stream->left > sizeof(int32_t) ? stream->left - sizeof(int32_t) : 0;
    stream->damaged |= size == 0 || size % sizeof(vec) != 0;
    archive_bytes(stream, NULL, size);
}

static void archive_cached_design(archive *stream, int version, const design_analysis *analysis,
                                  cached_design *kept)
{
    const int used = archive_count(stream, kept->used, MAX_COUNT);
    if (stream->restoring)
        kept->used = used;
    if (used == 0)
        return;
    archive_bytes(stream, kept->x, analysis->variable_count * sizeof(double));
    for (int index = 0; index < analysis->point_count; index++)
        (version == 1 ? read_version_1_flow : solution_archive)(stream, &kept->flows[index]);
}

/* From version 3 the adjoints follow their count, so that a further function needs no new version. */
static void archive_adjoints(archive *stream, int version, solution *flow)
{
    const int count =
        version < 3 ? ADJOINTS_BEFORE_VERSION_3 : archive_count(stream, ADJOINT_FUNCTIONS, ADJOINT_FUNCTIONS);
    for (int kind = 0; kind < count; kind++)
        solution_archive_adjoint(stream, flow, kind);
    for (int kind = count; stream->restoring && kind < ADJOINT_FUNCTIONS; kind++)
        solution_zero_adjoint(flow, kind);
}

/* Returns the design that the analysis held, counted from 1; 0 for none. The points' own flows are not
 * stored, since every solve starts from the cache. */
static int archive_all(archive *stream, int version, design_search *search)
{
    design_analysis *analysis = search->analysis;
    archive_counter(stream, &analysis->model.flow_solves, MAX_COUNT);
    archive_counter(stream, &search->flows.clock, MAX_COUNT);
    for (int place = 0; place < CACHED_DESIGNS; place++)
        archive_cached_design(stream, version, analysis, &search->flows.designs[place]);
    bool fixed_lift = false;
    for (operating_point *at = analysis->points; at < analysis->points + analysis->point_count; at++) {
        archive_adjoints(stream, version, &at->flow);
        fixed_lift |= at->condition.fixed_lift;
    }
    if (version == 1 && fixed_lift)
        skip_version_1_alpha_rates(stream);
    return archive_count(stream, search->loaded != NULL ? search->loaded->number + 1 : 0, MAX_COUNT);
}

void warm_start_save(design_search *search, buffer *bytes)
{
    bytes->length = 0;
    archive_all(&(archive){.saved = bytes}, CHECKPOINT_VERSION, search);
}

bool warm_start_fits(design_search *search, const buffer *bytes, int version)
{
    archive stream = {.next = buffer_text(bytes), .left = bytes->length};
    archive_all(&stream, version, search);
    return !stream.damaged && stream.left == 0;
}

static int restore(design_search *search, const buffer *bytes, int version)
{
    return archive_all(&(archive){.next = buffer_text(bytes), .left = bytes->length, .restoring = true},
                       version, search);
}

foil_status warm_start_restore(design_search *search, const buffer *bytes, int version,
                               const evaluation *wanted)
{
    search->loaded = NULL;
    const int held = restore(search, bytes, version);
    if (search->analysis->memory.failed)
        return context_out_of_memory(search->context);
    if (wanted == NULL || held != wanted->number + 1)
        return FOIL_OK;
    /* Loading takes no Newton step, as the flows are cached, but it reorders the cache, so that is restored
     * again. */
    const foil_status status = search_load(search, wanted);
    restore(search, bytes, version);
    return status == FOIL_NOT_CONVERGED ? FOIL_OK : status;
}
