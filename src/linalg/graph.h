/* Undirected graphs in compressed rows: the pattern of a mesh or of a sparse matrix. */
#ifndef FOIL_LINALG_GRAPH_H
#define FOIL_LINALG_GRAPH_H

#include "base/pool.h"

typedef struct {
    int first, second;
} node_pair;

/* The links of a node are start[node] up to start[node + 1], in rising order of their `node`. */
typedef struct {
    int count;
    int *start, *node;
} graph;

/* These allocate from `memory` and return false when it runs out. Pairs may repeat, either way round. */
bool graph_from_pairs(pool *memory, int count, const node_pair *pairs, int pair_count, graph *result);
/* Links each node to itself and to all within `distance` (1 or 2) links. */
bool graph_within(pool *memory, const graph *near, int distance, graph *result);

/* The link from one node to another, or -1. */
int graph_find(const graph *links, int from, int to);

/* Reverse Cuthill-McKee from `root`, which comes last. Fills rank[old] = new. False when out of memory. */
bool graph_band_order(const graph *links, int root, int *rank);

/* Colours the columns of a symmetric pattern so that no row holds two of one colour. Returns the number of
 * colours, or 0 when out of memory. */
int graph_colour_columns(const graph *pattern, int *colour);

#endif
