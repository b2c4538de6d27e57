#include "fuzz/target.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const char *target_file(const void *bytes, size_t count)
{
    static FILE *file;
    static char path[32];
    if (file == NULL)
        file = tmpfile();
    if (file == NULL || pwrite(fileno(file), bytes, count, 0) != (ssize_t)count ||
        ftruncate(fileno(file), (off_t)count) != 0) {
        perror("cannot write the input to a temporary file");
        abort();
    }
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    return path;
}

bool target_accepted(const foil_context *context, foil_status status)
{
    if (status == FOIL_OK || (status == FOIL_BAD_INPUT && context->message[0] != '\0'))
        return status == FOIL_OK;
    fprintf(stderr, "status %d: %s\n", status, context->message);
    abort();
}
