/* Values of one enumeration, none of them twice. */
#ifndef FOIL_BASE_CHOICE_LIST_H
#define FOIL_BASE_CHOICE_LIST_H

#include <stdbool.h>

enum { MAX_CHOSEN = 24 };

typedef struct {
    int count;
    int item[MAX_CHOSEN];
} choice_list;

static inline bool choices_hold(const choice_list *list, int value)
{
    for (int k = 0; k < list->count; k++)
        if (list->item[k] == value)
            return true;
    return false;
}

#endif
