/* The message for a key that no table has. */
#ifndef FOIL_CASE_UNKNOWN_KEY_H
#define FOIL_CASE_UNKNOWN_KEY_H

#include "case/keys.h"
#include "case/origin.h"

/* Fails with the key that was most likely meant, or else with the keys of the section. `name` is the key
 * within `table`, and `label` the key in full. */
foil_status unknown_key_refuse(const case_source *source, int line, const case_key *table, const char *name,
                               const char *label);

#endif
