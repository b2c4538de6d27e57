#include "support/check.h"

#include "base/pool.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void check_range(const char *what, double actual, double low, double high, const char *file, int line)
{
    if (actual >= low && actual <= high)
        return;
    print_error("%s is %.12g, outside [%.12g, %.12g]\n", what, actual, low, high);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (strstr(text, part) != NULL)
        return;
    print_error("\"%s\" is not in \"%.2000s\"\n", part, text);
    _fail(file, line);
}

double random_between(uint64_t *seed, double low, double high)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * ldexp((double)(*seed >> 11), -53);
}

static char folder[] = "/tmp/foilsmith-test-XXXXXX";
static pool paths;

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *place)
{
    (void)info, (void)type, (void)place;
    return remove(path);
}

static void remove_folder(void)
{
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    pool_free(&paths);
}

const char *scratch_path(const char *name)
{
    if (paths.last == NULL) {
        assert_non_null(mkdtemp(folder));
        atexit(remove_folder);
    }
    const size_t size = sizeof folder + strlen(name) + 1;
    char *path = POOL_ARRAY(&paths, char, size);
    snprintf(path, size, "%s/%s", folder, name);
    return path;
}

const char *scratch_bytes(const char *name, const void *bytes, size_t count)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, count, file), count);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *scratch_file(const char *name, const char *text)
{
    return scratch_bytes(name, text, strlen(text));
}
