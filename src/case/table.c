/* Every key of a case file. A new key is a field of the case and a row here. */
#include "case/keys.h"

#define IN_CASE(field) .offset = offsetof(foil_case, field)
#define IN_CONSTRAINT(field) .offset = offsetof(constraint_settings, field)
#define CHOICES(...)                                                                                         \
    .choices = (const key_choice[])                                                                          \
    {                                                                                                        \
        __VA_ARGS__,                                                                                         \
        {                                                                                                    \
            NULL, 0                                                                                          \
        }                                                                                                    \
    }

/* clang-format off */
static const case_key constraint_keys[] = {
    {"function", IN_CONSTRAINT(function), .type = KEY_CHOICE, .required = true,
     CHOICES({"cl", FUNCTION_CL}, {"cm", FUNCTION_CM}, {"area", FUNCTION_AREA},
             {"thickness", FUNCTION_THICKNESS}),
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
    {0},
};

const case_key case_keys[] = {
    {"format", IN_CASE(format), .type = KEY_CHOICE, .preset = "1", CHOICES({"1", CASE_FORMAT}),
     .help = "The version of the case file's format."},
    {"task", IN_CASE(task), .type = KEY_CHOICE,
     CHOICES({"optimize", COMMAND_OPTIMIZE}, {"optimise", COMMAND_OPTIMIZE}, {"solve", COMMAND_SOLVE},
             {"gradient", COMMAND_GRADIENT}, {"verify", COMMAND_VERIFY}, {"mesh", COMMAND_MESH},
             {"check", COMMAND_CHECK}),
     .help = "The command that `run` carries out."},
    {"airfoil", IN_CASE(airfoil), .type = KEY_AIRFOIL, .excludes = "mesh.file",
     .help = "A NACA 4- or 5-digit code such as naca2412, rae2822, naca64a010, fauvel, or a coordinate file."},

    {"mesh.level", IN_CASE(mesh.level), .type = KEY_CHOICE, .preset = "medium", .only_with = "airfoil",
     CHOICES({"coarse", LEVEL_COARSE}, {"medium", LEVEL_MEDIUM}, {"fine", LEVEL_FINE}, {"finer", LEVEL_FINER}),
     .help = "The size of the generated mesh. Each step has about 4 times the nodes."},
    {"mesh.file", IN_CASE(mesh.file), .type = KEY_PATH,
     .help = "A mesh to use as it is."},
    {"mesh.wall", IN_CASE(mesh.names.of_kind[BOUNDARY_WALL]), .type = KEY_NAME_LIST, .only_with = "mesh.file",
     .help = "The boundaries that are the airfoil. Plain names are guessed."},
    {"mesh.farfield", IN_CASE(mesh.names.of_kind[BOUNDARY_FARFIELD]), .type = KEY_NAME_LIST,
     .only_with = "mesh.file",
     .help = "The boundaries that are the far field. Plain names are guessed."},

    {"flow.model", IN_CASE(flow.model), .type = KEY_CHOICE, .preset = "euler", CHOICES({"euler", MODEL_EULER}),
     .help = "The equations that are solved."},
    {"flow.mach", IN_CASE(condition.mach), .type = KEY_NUMBER, .low = 0.01, .high = 5,
     .help = "The free stream's Mach number. Every command that solves a flow needs it."},
    {"flow.alpha", IN_CASE(condition.alpha), .type = KEY_NUMBER, .preset = "0", .low = -90, .high = 90,
     .help = "The angle of attack in degrees, from the x axis of the coordinates."},

    {"numerics.flux", IN_CASE(flow.numerics.flux), .type = KEY_CHOICE, .preset = "roe",
     CHOICES({"roe", FLUX_ROE}, {"fvs", FLUX_FVS}),
     .help = "Roe's flux, or flux-vector splitting."},
    {"numerics.order", IN_CASE(flow.numerics.order), .type = KEY_INTEGER, .preset = "2", .low = 1, .high = 2,
     .help = "The order of accuracy in space."},
    {"numerics.limiter", IN_CASE(flow.numerics.limiter), .type = KEY_CHOICE, .preset = "van_albada",
     CHOICES({"van_albada", LIMITER_VAN_ALBADA}, {"none", LIMITER_NONE}),
     .help = "The slope limiter of second order."},

    {"solver.method", IN_CASE(flow.solver.method), .type = KEY_CHOICE, .preset = "newton",
     CHOICES({"newton", METHOD_NEWTON}, {"jacobi", METHOD_JACOBI}),
     .help = "Newton's method, or point-Jacobi marching in pseudo-time."},
    {"solver.linear", IN_CASE(flow.solver.linear), .type = KEY_CHOICE, .preset = "gmres",
     CHOICES({"gmres", LINEAR_GMRES}, {"umfpack", LINEAR_UMFPACK}),
     .help = "The linear solver: GMRES with block ILU, or sparse LU."},
    {"solver.tolerance", IN_CASE(flow.solver.tolerance), .type = KEY_NUMBER, .preset = "1e-10",
     .low = 0, .high = 1, .open = true,
     .help = "The residual norm to reach, over that of the uniform free stream."},
    {"solver.max_iterations", IN_CASE(flow.solver.max_iterations), .type = KEY_INTEGER, .low = 1, .high = 1e7,
     .help = "The most steps of one flow. Without it, the method sets its own limit."},

    {"shape.type", IN_CASE(shape.type), .type = KEY_CHOICE, .preset = "hicks_henne",
     CHOICES({"hicks_henne", SHAPE_HICKS_HENNE}, {"bezier", SHAPE_BEZIER}),
     .help = "The family of design variables."},
    {"shape.count", IN_CASE(shape.count), .type = KEY_INTEGER, .preset = "12", .low = 1, .high = MAX_SHAPE_COUNT,
     .help = "Bumps or control points on each surface."},
    {"shape.move", IN_CASE(shape.move), .type = KEY_CHOICE, .preset = "y",
     CHOICES({"y", MOVE_Y}, {"xy", MOVE_XY}), .only_with = "shape.type", .only_as = "bezier",
     .help = "The directions in which control points move."},
    {"shape.peaks", IN_CASE(shape.peaks), .type = KEY_NUMBER_LIST, .low = 0, .high = 1, .open = true,
     .most = MAX_SHAPE_COUNT, .only_with = "shape.type", .only_as = "hicks_henne",
     .help = "Where the bumps peak, in chords, from nose to tail. Sets `shape.count`."},
    {"shape.values", IN_CASE(shape.values), .type = KEY_NUMBER_LIST, .low = -10, .high = 10,
     .most = MAX_VARIABLES,
     .help = "A design to start from or evaluate: offsets from the baseline in chords, upper surface first."},

    {"gradient.method", IN_CASE(gradient.method), .type = KEY_CHOICE, .preset = "esi",
     CHOICES({"esi", GRADIENT_ESI}, {"si", GRADIENT_SI}, {"discrete", GRADIENT_DISCRETE},
             {"finite_difference", GRADIENT_FINITE_DIFFERENCE}),
     .help = "A continuous adjoint with enhanced or plain surface integrals, the discrete adjoint, or central "
             "differences."},
    {"gradient.adjoint_scheme", IN_CASE(gradient.field), .type = KEY_CHOICE, .preset = "consistent",
     CHOICES({"consistent", ADJOINT_CONSISTENT}, {"roe_nonconservative", ADJOINT_ROE_NONCONSERVATIVE}),
     .help = "How the continuous adjoint's field is discretised."},
    {"gradient.functions", IN_CASE(functions), .type = KEY_CHOICE_LIST, .preset = "[cl, cd, cm]",
     CHOICES({"cl", FUNCTION_CL}, {"cd", FUNCTION_CD}, {"cm", FUNCTION_CM}, {"area", FUNCTION_AREA},
             {"thickness", FUNCTION_THICKNESS}),
     .help = "What `gradient` and `verify` differentiate."},

    {"optimize.minimize", IN_CASE(optimize.minimize), .type = KEY_CHOICE, CHOICES({"cd", FUNCTION_CD}),
     .excludes = "optimize.target.cl",
     .help = "The function to make least."},
    {"optimize.target.cl", IN_CASE(optimize.target_cl), .type = KEY_NUMBER, .low = -10, .high = 10,
     .help = "The lift coefficient to reach."},
    {"optimize.target.drag_weight", IN_CASE(optimize.drag_weight), .type = KEY_NUMBER, .preset = "0",
     .low = 0, .high = 1e6, .only_with = "optimize.target.cl",
     .help = "How much drag counts beside the miss in lift."},
    {"optimize.constraints", IN_CASE(optimize.constraints), .type = KEY_MAP_LIST, .fields = constraint_keys,
     .most = MAX_CONSTRAINTS, .item_size = sizeof(constraint_settings),
     .count_offset = offsetof(foil_case, optimize.constraint_count),
     .help = "What the optimum must satisfy."},
    {"optimize.algorithm", IN_CASE(optimize.algorithm), .type = KEY_CHOICE, .preset = "slsqp",
     CHOICES({"slsqp", ALGORITHM_SLSQP}),
     .help = "The optimiser."},
    {"optimize.polish", IN_CASE(optimize.polish), .type = KEY_BOOLEAN, .preset = "true",
     .help = "Finish on exact discrete gradients once a continuous adjoint stalls."},
    {"optimize.max_evaluations", IN_CASE(optimize.max_evaluations), .type = KEY_INTEGER, .preset = "150",
     .low = 1, .high = 100000,
     .help = "The most designs to evaluate."},
    {0},
};
/* clang-format on */
