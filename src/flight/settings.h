/* What a user can choose about flight models. */
#ifndef FOIL_FLIGHT_SETTINGS_H
#define FOIL_FLIGHT_SETTINGS_H

typedef struct {
    int unused;
} flight_settings;

#endif
