#include "flight/aero_table.h"
#include "fuzz/target.h"

static void check_readings(const foil_table *model)
{
    double low[3], high[3];
    foil_table_range(model, low, high);
    foil_loads found;
    assert(foil_table_look_up(model, high[0] + 1, low[1], low[2], &found) == FOIL_BAD_INPUT &&
           isnan(found.cl));
    const foil_status status =
        foil_table_look_up(model, low[0], (low[1] + high[1]) / 2, (low[2] + 2 * high[2]) / 3, &found);
    assert(status == FOIL_BAD_INPUT || (isfinite(found.cl) && isfinite(found.cd) && isfinite(found.cm)));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    foil_context *context = foil_context_create();
    foil_table *model;
    const foil_lookup lookup = count % 2 == 0 ? FOIL_LOOKUP_KRIGING : FOIL_LOOKUP_LINEAR;
    if (target_accepted(context, foil_table_open(context, target_file(bytes, count), lookup, &model)))
        check_readings(model);
    foil_table_free(model);
    foil_context_free(context);
    return 0;
}
