#include "mesh/deformation.h"

#include "mesh/inverse_distance.h"
#include "mesh/laplacian.h"

#include <stdlib.h>

struct deformation {
    pool memory;
    laplacian *elliptic; /* NULL when `weighted` serves */
    inverse_distance weighted;
};

foil_status deformation_create(foil_context *context, const mesh *grid, deformation_kind kind,
                               deformation **result)
{
    deformation *mover = *result = calloc(1, sizeof *mover);
    foil_status status = FOIL_OK;
    if (mover != NULL && kind == DEFORM_LAPLACIAN)
        status = laplacian_create(context, grid, &mover->elliptic);
    else if (mover == NULL || !inverse_distance_init(&mover->weighted, &mover->memory, grid))
        status = context_out_of_memory(context);
    if (status != FOIL_OK) {
        deformation_free(mover);
        *result = NULL;
    }
    return status;
}

void deformation_free(deformation *mover)
{
    if (mover == NULL)
        return;
    laplacian_free(mover->elliptic);
    pool_free(&mover->memory);
    free(mover);
}

void deformation_apply(deformation *mover, const point *wall, point *nodes)
{
    if (mover->elliptic != NULL)
        laplacian_apply(mover->elliptic, wall, nodes);
    else
        inverse_distance_apply(&mover->weighted, wall, nodes);
}

void deformation_reverse(deformation *mover, const point *by_node, point *by_wall)
{
    if (mover->elliptic != NULL)
        laplacian_reverse(mover->elliptic, by_node, by_wall);
    else
        inverse_distance_reverse(&mover->weighted, by_node, by_wall);
}
