/* What a user can choose about motion and unsteady flow. */
#ifndef FOIL_UNSTEADY_SETTINGS_H
#define FOIL_UNSTEADY_SETTINGS_H

#include <stdbool.h>

typedef struct {
    bool moving;
} unsteady_settings;

static inline bool unsteady_is_asked(const unsteady_settings *settings)
{
    return settings->moving;
}

#endif
