/* A pressure distribution to design for. */
#ifndef FOIL_IO_PRESSURE_TARGET_H
#define FOIL_IO_PRESSURE_TARGET_H

#include "io/pressure_table.h"

/* A station is the user's, or is interpolated between two such, or holds the baseline's pressure. */
typedef enum { STATION_GIVEN, STATION_FILLED, STATION_HELD } station_kind;

typedef struct {
    double x, cp; /* x in chords from the nose */
    bool upper;
    double weight; /* of its squared miss, from 0 to 1 */
    station_kind kind;
    double doubt; /* how far out an interpolated Cp may be */
} pressure_station;

/* The upper surface's stations, then the lower's, each in strictly rising x. Either may have none. */
typedef struct {
    pool memory;
    int count;
    pressure_station *stations;
    bool knows_front; /* the section that has this pressure is known to begin at x = `front` */
    double front;
} pressure_target;

/* Fills a target that starts from {0}. The caller frees its pool, whatever the status. */
foil_status pressure_target_read(foil_context *context, const char *path, pressure_request request,
                                 pressure_target *target);
/* The distance to the next station on the same surface, in the angle of a cosine spacing, which stretches the
 * leading and trailing edges. It is 0 for the last station of a surface. */
double station_gap(const pressure_target *target, int index);
/* Whether the target speaks for the stretch from this station to the next. It does unless the gap is so much
 * wider than its others that it must have been left on purpose. */
bool pressure_target_covers(const pressure_target *target, int index);
/* Refuses a target that has no two neighbouring stations with some weight. */
foil_status pressure_target_check_coverage(foil_context *context, const char *path,
                                           const pressure_target *target);
/* Says in a note how much of the chord the stations cover on each surface. */
void pressure_target_note_coverage(foil_context *context, const pressure_target *target);

#endif
