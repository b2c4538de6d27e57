/* Separates the readings in a pressure file from its titles, headers and notes. */
#ifndef FOIL_IO_PRESSURE_TABLE_H
#define FOIL_IO_PRESSURE_TABLE_H

#include "base/context.h"
#include "base/pool.h"
#include "io/surface_columns.h"

enum { MAX_PRESSURE_READINGS = 20000 };

typedef struct {
    double mach;  /* sets the stagnation pressure, which no station can exceed */
    bool negated; /* the file holds -Cp */
    double chord; /* in the unit of the file's x; 0 when it is not given */
    bool viscous; /* chooses between an inviscid and a viscous column */
} pressure_request;

typedef struct {
    double x, y, z, cp; /* y and z are NAN where they are not given */
    double share;       /* of the chord, from the nose */
    double weight;
    surface_side side;
    int line;
} pressure_reading;

typedef struct {
    const char *path;
    pressure_request request;
    const unit *x_unit;         /* NULL when none is stated */
    pressure_reading *readings; /* with room for MAX_PRESSURE_READINGS */
    int count;
    bool unnamed_three; /* three columns without names: y and cp may be the Cp of two surfaces */
    bool own_surface;   /* the columns are those of surface.csv */
    int minus_cp_line;  /* of a header that says -Cp; 0 for none */
} pressure_table;

/* Lists the readings in the file's order, without their shares, in a table that has only its path and
 * request. There is at least one. */
foil_status pressure_table_read(foil_context *context, pool *memory, pressure_table *table);

#endif
