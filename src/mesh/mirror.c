#include "mesh/mirror.h"

/* The neighbour of `image` that lies where the mirror puts the far end of a link from `node`, or -1. */
static int image_of_neighbour(const dual *volumes, int node, int link, int image)
{
    const point end = volumes->position[volumes->links.node[link]], wanted = {end.x, -end.y};
    const double tolerance = 1e-4 * point_distance(end, volumes->position[node]);
    for (int other = volumes->links.start[image]; other < volumes->links.start[image + 1]; other++)
        if (point_distance(volumes->position[volumes->links.node[other]], wanted) < tolerance)
            return volumes->links.node[other];
    return -1;
}

const int *dual_mirror(const dual *volumes, int on_axis, pool *memory)
{
    int *image = POOL_ARRAY(memory, int, volumes->node_count),
        *queue = POOL_ARRAY(memory, int, volumes->node_count);
    if (memory->failed)
        return NULL;
    for (int node = 0; node < volumes->node_count; node++)
        image[node] = -1;
    image[on_axis] = queue[0] = on_axis;
    int queued = 1;
    for (int head = 0; head < queued; head++) {
        const int node = queue[head];
        for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
            const int next = volumes->links.node[link],
                      found = image_of_neighbour(volumes, node, link, image[node]);
            if (found < 0)
                return NULL;
            if (image[next] < 0)
                queue[queued++] = next;
            image[next] = found;
        }
    }
    return queued == volumes->node_count ? image : NULL;
}
