#include <stdio.h>
#include <stdlib.h>
#define KNOB(name, def)                                                                                      \
    ({                                                                                                       \
        static double v_;                                                                                    \
        static int s_;                                                                                       \
        if (!s_) {                                                                                           \
            v_ = getenv(name) ? atof(getenv(name)) : (def);                                                  \
            s_ = 1;                                                                                          \
        }                                                                                                    \
        v_;                                                                                                  \
    })
