/* The keys within the items of optimize.points and optimize.constraints, for key_table.c. */
/* clang-format off */
static const case_key point_keys[] = {
    {"mach", IN_POINT(mach), .type = KEY_NUMBER, MACH_RANGE,
     .help = "Its Mach number, where that is not `flow.mach`."},
    {"alpha", IN_POINT(alpha), .type = KEY_NUMBER, ALPHA_RANGE, .excludes = "cl",
     .help = "Its angle of attack. With neither this nor `cl`, those of `flow` apply."},
    {"cl", IN_POINT(cl), .type = KEY_NUMBER, LIFT_RANGE,
     .help = "Its fixed lift."},
    {"weight", IN_POINT(weight), .type = KEY_NUMBER, .preset = "1", .low = 0, .high = 1e6,
     .help = "Its share of the objective. A point of weight 0 only carries constraints."},
    {0},
};

static const case_key constraint_keys[] = {
    {"function", IN_CONSTRAINT(function), .type = KEY_CHOICE, .required = true,
     FUNCTIONS,
     .help = "What is constrained."},
    {"min", IN_CONSTRAINT(min), .type = KEY_BOUND, .excludes = "equals",
     .help = "The least value allowed."},
    {"max", IN_CONSTRAINT(max), .type = KEY_BOUND, .excludes = "equals",
     .help = "The greatest value allowed."},
    {"equals", IN_CONSTRAINT(equals), .type = KEY_BOUND,
     .help = "The value to hold."},
    {"at", IN_CONSTRAINT(at), .type = KEY_NUMBER, .low = 0, .high = 1, .open = true,
     .only_with = "function", .only_as = "thickness",
     .help = "The station, in chords. Without it, the greatest thickness is meant."},
    {"everywhere", IN_CONSTRAINT(everywhere), .type = KEY_BOOLEAN, .excludes = "at",
     .only_with = "function", .only_as = "thickness",
     .help = "Hold the thickness at every wall node. A share is then of the baseline's thickness there."},
    {"point", IN_CONSTRAINT(point), .type = KEY_INTEGER, .low = 1, .high = MAX_POINTS,
     .help = "The one item of `optimize.points`, from 1, at which it holds. Without it, it holds at each."},
    {0},
};
