/* The rows of key_table.c for polars and for the files that a run writes. */
/* clang-format off */
    {"polar.alpha", IN_CASE(polar.alpha), SWEEP, ALPHA_RANGE, .excludes = "polar.cl",
     .help = "The angles of attack to sweep."},
    {"polar.cl", IN_CASE(polar.cl), SWEEP, LIFT_RANGE,
     .help = "The lift coefficients to sweep."},
    {"polar.mach", IN_CASE(polar.mach), SWEEP, MACH_RANGE,
     .help = "The Mach numbers to sweep. With one of the other two, that sweep is made at each."},

    {"output.points", IN_CASE(output.points), .type = KEY_INTEGER, .preset = "201", .low = 21, .high = 2001,
     .help = "The number of points in airfoil.dat."},
