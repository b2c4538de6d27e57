#include "geometry/built_in.h"

#include "geometry/naca.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { STEPS_PER_SURFACE = 1000, KEY_SIZE = 32 };

static void name_key(const char *name, char key[KEY_SIZE])
{
    int length = 0;
    for (; *name != '\0' && length + 1 < KEY_SIZE; name++)
        if (strchr(" -_", *name) == NULL)
            key[length++] = (char)tolower((unsigned char)*name);
    key[length] = '\0';
}

bool built_in_matches(const char *name)
{
    char key[KEY_SIZE];
    name_key(name, key);
    return strpbrk(name, "./") == NULL && strncmp(key, "naca", 4) == 0;
}

foil_status built_in_sample(foil_context *context, const char *name, coordinates *list)
{
    char key[KEY_SIZE];
    name_key(name, key);
    naca_shape naca;
    const char *fault = naca_parse(key + 4, &naca);
    if (fault != NULL)
        return context_fail(context, FOIL_BAD_INPUT,
                            "%s: not a built-in section: %s. Give a code such as naca2412 or naca23012, or "
                            "the path of a coordinate file.",
                            name, fault);
    snprintf(list->name, sizeof list->name, "NACA %s", key + 4);
    list->count = 2 * STEPS_PER_SURFACE + 1;
    list->points = POOL_ARRAY(&list->memory, point, list->count);
    if (list->points == NULL)
        return context_out_of_memory(context);
    for (int i = 0; i < STEPS_PER_SURFACE; i++) {
        const double root = sin(M_PI_2 * i / STEPS_PER_SURFACE);
        list->points[STEPS_PER_SURFACE - i] = naca_point(&naca, root * root, 1);
        list->points[STEPS_PER_SURFACE + i] = naca_point(&naca, root * root, -1);
    }
    list->points[0] = list->points[list->count - 1] = (point){1, 0};
    return FOIL_OK;
}
