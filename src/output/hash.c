#include "output/hash.h"

static const uint64_t hash_start = 0xCBF29CE484222325U;

static uint64_t extend(uint64_t hash, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001B3U;
    return hash;
}

uint64_t hash_bytes(const char *bytes, size_t count)
{
    return extend(hash_start, bytes, count);
}

uint64_t hash_file(FILE *file)
{
    uint64_t hash = hash_start;
    if (file == NULL)
        return hash;
    char chunk[1 << 14];
    for (size_t count; (count = fread(chunk, 1, sizeof chunk, file)) > 0;)
        hash = extend(hash, chunk, count);
    fclose(file);
    return hash;
}
