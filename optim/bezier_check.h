/* Whether the Bezier curves of a design can stand for it. They are made into a section as their file would
 * be, and solved on a new mesh at the design's own angles of attack. */
#ifndef FOIL_OPTIM_BEZIER_CHECK_H
#define FOIL_OPTIM_BEZIER_CHECK_H

#include "optim/recheck.h"
#include "param/bezier_design.h"

/* The curves stand for the design when they are within this many chords of it, and this much of its lift. */
#define BEZIER_MOST_ERROR 1e-3
#define BEZIER_MOST_LIFT_MISS 0.005

typedef enum {
    BEZIER_STANDS,
    BEZIER_INVALID,   /* the curves make no section, as when they cross */
    BEZIER_TOO_FAR,   /* from the design's shape */
    BEZIER_UNSOLVED,  /* their flow could not be found */
    BEZIER_OTHER_FLOW /* their lift or drag is not the design's */
} bezier_verdict;

typedef struct {
    bezier_verdict verdict;
    design_recheck flows; /* has no outcome when they were not solved */
    double lift_miss;     /* the greatest of any point, or NaN */
    bool mesh_to_blame;   /* the design's own recheck misses as the curves do */
} bezier_check;

typedef struct {
    const design_analysis *analysis; /* holds the design */
    const design_recheck *recheck; /* the design's own. With NULL, or an imported mesh, no flow is solved. */
    mesh_level level;
} bezier_reference;

/* An unsolved verdict leaves its cause on the context. */
foil_status bezier_check_run(const bezier_reference *reference, const bezier_section *curves,
                             bezier_check *result);

#endif
