/* What a user can choose about the mesh. */
#ifndef FOIL_MESH_SETTINGS_H
#define FOIL_MESH_SETTINGS_H

#include "mesh/mesh.h"

typedef enum { LEVEL_COARSE, LEVEL_MEDIUM, LEVEL_FINE, LEVEL_FINER } mesh_level;

/* What a viscous mesh must resolve. */
typedef struct {
    double reynolds; /* on a chord of 1 */
    bool turbulent;
} boundary_layer;

typedef enum { DEFORM_LAPLACIAN, DEFORM_INVERSE_DISTANCE } deformation_kind;

enum { MAX_BOUNDARY_NAMES = 32, NAME_SIZE = 128 };

typedef struct {
    int count;
    char name[MAX_BOUNDARY_NAMES][NAME_SIZE];
} name_list;

/* The names in a mesh file of each kind of boundary. Those not listed are guessed when they are plain. */
typedef struct {
    name_list of_kind[BOUNDARY_KINDS];
} boundary_names;

#endif
