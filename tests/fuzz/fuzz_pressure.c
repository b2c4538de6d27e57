#include "fuzz/target.h"
#include "io/pressure_target.h"

static void check_stations(const pressure_target *target)
{
    for (int i = 0; i < target->count; i++) {
        const pressure_station *here = &target->stations[i];
        assert(isfinite(here->x) && isfinite(here->cp) && here->weight >= 0 && here->weight <= 1);
        assert(i == 0 || (here[-1].upper == here->upper ? here[-1].x < here->x : here[-1].upper));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    const pressure_request request = {.mach = 0.7 * (double)(count % 3),
                                      .negated = count % 5 == 0,
                                      .chord = count % 7 == 0 ? 0.9 : 0,
                                      .viscous = count % 2 == 0};
    foil_context *context = foil_context_create();
    pressure_target target = {0};
    if (target_accepted(context,
                        pressure_target_read(context, target_file(bytes, count), request, &target))) {
        assert(target.count > 0);
        assert(!target.knows_front || isfinite(target.front));
        check_stations(&target);
        pressure_target_note_coverage(context, &target);
    }
    pool_free(&target.memory);
    foil_context_free(context);
    return 0;
}
