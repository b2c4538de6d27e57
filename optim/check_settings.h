/* The checks that a user can ask of an optimum. */
#ifndef FOIL_OPTIM_CHECK_SETTINGS_H
#define FOIL_OPTIM_CHECK_SETTINGS_H

typedef enum { CHECK_REFINED, CHECK_OFF_DESIGN } check_kind;

#endif
