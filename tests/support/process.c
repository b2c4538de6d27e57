#include "support/process.h"

#include "base/context.h"
#include "support/check.h"

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_STARTED = 127, PATIENCE_SECONDS = 120, POLL_MICROSECONDS = 20000 };

pid_t process_start(const char *const *words, const char *output_path)
{
    const char *out = scratch_file("stdout", ""), *err = scratch_file("stderr", "");
    fflush(NULL);
    const pid_t process = fork();
    assert_true(process >= 0);
    if (process > 0)
        return process;
    alarm(PATIENCE_SECONDS); /* outlasts exec, so that a failed test leaves nothing running */
    if (chdir(scratch_path(".")) == 0 &&
        freopen(output_path != NULL ? output_path : out, "w", stdout) != NULL &&
        freopen(err, "w", stderr) != NULL)
        execvp(words[0], (char *const *)words);
    _exit(NOT_STARTED);
}

static void read_stream(const char *name, char text[PROCESS_TEXT_SIZE])
{
    FILE *file = fopen(scratch_path(name), "r");
    assert_non_null(file);
    text[fread(text, 1, PROCESS_TEXT_SIZE - 1, file)] = '\0';
    fclose(file);
}

void process_await_text(const char *text)
{
    char printed[PROCESS_TEXT_SIZE];
    const double deadline = clock_seconds() + PATIENCE_SECONDS;
    do {
        usleep(POLL_MICROSECONDS);
        read_stream("stderr", printed);
    } while (strstr(printed, text) == NULL && clock_seconds() < deadline);
    assert_contains(printed, text);
}

process_result process_finish(pid_t process)
{
    int state = 0;
    assert_int_equal(waitpid(process, &state, 0), process);
    process_result result = {.status = WIFEXITED(state) ? WEXITSTATUS(state) : -WTERMSIG(state)};
    read_stream("stdout", result.out);
    read_stream("stderr", result.err);
    return result;
}
