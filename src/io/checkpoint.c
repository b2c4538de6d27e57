#include "io/checkpoint.h"

#include "io/hash.h"

#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SIGNATURE "foilsmith checkpoint\n"
#define START_AFRESH "Run without --resume to start afresh."

enum { SHOWN_LENGTH = 200 };
static const uint64_t most_bytes = UINT64_C(4) << 30;

/* In the machine's byte order; a file in the other order shows as a later version. The identity follows, with
 * its closing zero byte, and then the record. */
typedef struct {
    char signature[24];
    uint64_t version;
    uint64_t length; /* of the file */
    uint64_t hash;   /* of all that comes after it */
    uint64_t max_evaluations;
} header;

enum { HASHED_FROM = offsetof(header, max_evaluations) };

void checkpoint_begin(checkpoint_job job, buffer *bytes)
{
    const header head = {SIGNATURE, CHECKPOINT_VERSION, .max_evaluations = job.max_evaluations};
    buffer_append(bytes, &head, sizeof head);
    buffer_append(bytes, job.identity, strlen(job.identity) + 1);
}

void checkpoint_seal(buffer *bytes)
{
    if (bytes->failed)
        return;
    header head;
    memcpy(&head, bytes->data, sizeof head);
    head.length = bytes->length;
    head.hash = hash_bytes(bytes->data + HASHED_FROM, bytes->length - HASHED_FROM, HASH_BY_BYTES);
    memcpy(bytes->data, &head, sizeof head);
}

foil_status checkpoint_refuse_damaged(foil_context *context, const char *path)
{
    return context_fail(context, FOIL_BAD_INPUT, "%s: the checkpoint is damaged. " START_AFRESH, path);
}

foil_status checkpoint_refuse_version(foil_context *context, const char *path)
{
    return context_fail(context, FOIL_BAD_INPUT,
                        "%s: the checkpoint has the format of another version of Foilsmith. " START_AFRESH,
                        path);
}

foil_status checkpoint_refuse_unreadable(foil_context *context, const char *path)
{
    return context_fail(context, FOIL_BAD_INPUT, "%s: cannot open the checkpoint: %s. " START_AFRESH, path,
                        strerror(errno));
}

void checkpoint_note_absent(foil_context *context)
{
    context_note(context, "there is no checkpoint to resume from, so the run starts afresh.");
}

bool checkpoint_read_bytes(int file, buffer *bytes)
{
    char chunk[1 << 14];
    for (ssize_t count; !bytes->failed && (count = read(file, chunk, sizeof chunk)) > 0;)
        buffer_append(bytes, chunk, (size_t)count);
    return !bytes->failed;
}

/* The header is judged first, so that a large file of something else is never read. */
static foil_status read_whole(foil_context *context, const char *path, int file, header *head, buffer *bytes)
{
    struct stat info;
    if (fstat(file, &info) != 0 || !S_ISREG(info.st_mode) ||
        pread(file, head, sizeof *head, 0) != sizeof *head ||
        memcmp(head->signature, SIGNATURE, sizeof SIGNATURE) != 0)
        return checkpoint_refuse_damaged(context, path);
    if (head->version < 1 || head->version > CHECKPOINT_VERSION)
        return checkpoint_refuse_version(context, path);
    if (head->length != (uint64_t)info.st_size)
        return checkpoint_refuse_damaged(context, path);
    if (head->length > most_bytes)
        return context_fail(context, FOIL_BAD_INPUT, "%s: the checkpoint is larger than %d GB. " START_AFRESH,
                            path, (int)(most_bytes >> 30));
    if (!checkpoint_read_bytes(file, bytes))
        return context_out_of_memory(context);
    if (bytes->length != head->length ||
        head->hash != hash_bytes(bytes->data + HASHED_FROM, bytes->length - HASHED_FROM, HASH_BY_BYTES) ||
        memchr(bytes->data + sizeof *head, '\0', bytes->length - sizeof *head) == NULL)
        return checkpoint_refuse_damaged(context, path);
    return FOIL_OK;
}

static int shown_length(const char *line)
{
    const size_t length = strcspn(line, "\n");
    return length < SHOWN_LENGTH ? (int)length : SHOWN_LENGTH;
}

static const char *unmarked(const char *line)
{
    return line + (*line == CHECKPOINT_OPTIONAL);
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line != '\0');
}

static bool lines_match(const char *stored, const char *wanted)
{
    const size_t length = strcspn(unmarked(stored), "\n");
    return strncmp(unmarked(stored), unmarked(wanted), length + 1) == 0;
}

static const char *skip_release(const char *text)
{
    return strncmp(text, CHECKPOINT_RELEASE, strlen(CHECKPOINT_RELEASE)) == 0 ? next_line(text) : text;
}

foil_status checkpoint_check_identity(foil_context *context, const char *path, const char *stored,
                                      const char *wanted)
{
    stored = skip_release(stored);
    wanted = skip_release(wanted);
    /* `wanted` stays at the first line that has not been matched, which is the one to show. */
    for (const char *line = wanted; lines_match(stored, line) || *line == CHECKPOINT_OPTIONAL;
         line = next_line(line)) {
        if (*stored == '\0' && *line == '\0')
            return FOIL_OK;
        if (lines_match(stored, line)) {
            stored = next_line(stored);
            wanted = next_line(line);
        }
    }
    stored = unmarked(stored) + strspn(unmarked(stored), " ");
    wanted = unmarked(wanted) + strspn(unmarked(wanted), " ");
    return context_fail(
        context, FOIL_BAD_INPUT,
        "%s: the checkpoint is of another case, or an input file has changed: it has \"%.*s\" "
        "where this run has \"%.*s\". Undo the change, or run without --resume to start afresh.",
        path, shown_length(stored), stored, shown_length(wanted), wanted);
}

bool checkpoint_lacks(foil_context *context, const char *path, const char *text)
{
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return false;
    header head = {0};
    buffer bytes = {0};
    const bool lacks = read_whole(context, path, file, &head, &bytes) == FOIL_OK &&
                       strstr(bytes.data + sizeof head, text) == NULL;
    close(file);
    buffer_free(&bytes);
    return lacks;
}

foil_status checkpoint_load(foil_context *context, const char *path, checkpoint_job job, buffer *record,
                            int *version)
{
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return checkpoint_refuse_unreadable(context, path);
    header head = {0};
    foil_status status = read_whole(context, path, file, &head, record);
    close(file);
    if (status == FOIL_OK)
        status = checkpoint_check_identity(context, path, record->data + sizeof head, job.identity);
    if (status != FOIL_OK)
        return status;
    if (head.max_evaluations > (uint64_t)job.max_evaluations)
        return context_fail(
            context, FOIL_BAD_INPUT,
            "%s: the checkpoint's optimize.max_evaluations is %ju. Give at least that, or run "
            "without --resume to start afresh.",
            path, (uintmax_t)head.max_evaluations);
    *version = (int)head.version;
    const size_t start = sizeof head + strlen(record->data + sizeof head) + 1;
    record->length -= start;
    memmove(record->data, record->data + start, record->length + 1);
    return FOIL_OK;
}
