/* What the words in a file of coordinates or pressures mean: the names of its columns and the labels of its
 * surfaces. */
#ifndef FOIL_IO_SURFACE_COLUMNS_H
#define FOIL_IO_SURFACE_COLUMNS_H

#include "io/text_row.h"

typedef enum { SIDE_LOWER = -1, SIDE_UNKNOWN, SIDE_UPPER } surface_side;

typedef enum {
    COLUMN_OTHER,
    COLUMN_X,
    COLUMN_Y,
    COLUMN_Z,
    COLUMN_MACH,
    COLUMN_CP,
    COLUMN_CP_INVISCID, /* XFLR5's Cpi, where it stands beside its Cpv */
    COLUMN_CP_VISCOUS,
    COLUMN_WEIGHT,
    COLUMN_MOMENTUM,  /* as SU2 writes it */
    COLUMN_CP_VARIANT /* such as cp_measured or cp_error: the pressure only where no column is plainly Cp */
} column_role;

typedef struct {
    int count;
    char separator;
    bool minus_cp; /* a column is headed -Cp */
    column_role role[ROW_CELLS];
    surface_side side[ROW_CELLS];
    const unit *unit[ROW_CELLS];
} surface_columns;

/* Reads any line as if it were a header. The result has no COLUMN_CP_VARIANT. */
surface_columns surface_columns_parse(const char *line);
/* Takes the units on a line below the names. False when the line is not one of units. */
bool surface_columns_add_units(surface_columns *columns, const char *line);
int surface_columns_count(const surface_columns *columns, column_role role);
/* The column in that role that goes with a column of Cp or y: that of its surface, else the nearest on its
 * left, else the first. -1 when there is none. */
int surface_columns_partner(const surface_columns *columns, int column, column_role role);

/* The one surface that a heading or a row names, if any. */
surface_side surface_side_named(const char *line);

#endif
