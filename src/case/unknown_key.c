#include "case/unknown_key.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { MAX_SIBLINGS = 64 };

/* The distinct words that can follow a stem such as "optimize." */
typedef struct {
    int count;
    char word[MAX_SIBLINGS][KEY_SIZE];
} siblings;

static void siblings_find(const case_key *table, const char *stem, size_t stem_length, siblings *found)
{
    found->count = 0;
    for (const case_key *key = table; key->name != NULL && found->count < MAX_SIBLINGS; key++) {
        if (strncmp(key->name, stem, stem_length) != 0)
            continue;
        const char *rest = key->name + stem_length;
        char *word = found->word[found->count];
        snprintf(word, KEY_SIZE, "%.*s", (int)strcspn(rest, "."), rest);
        if (found->count == 0 || strcmp(word, found->word[found->count - 1]) != 0)
            found->count++;
    }
}

/* The length of the leading sections of a name that do exist, with their dots. */
static size_t known_stem_length(const case_key *table, const char *name)
{
    size_t length = 0;
    for (const char *dot = strchr(name, '.'); dot != NULL; dot = strchr(dot + 1, '.'))
        for (const case_key *key = table; key->name != NULL; key++)
            if (strncmp(key->name, name, (size_t)(dot + 1 - name)) == 0)
                length = (size_t)(dot + 1 - name);
    return length;
}

static const char *last_word(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot != NULL ? dot + 1 : name;
}

/* The key that was meant if a word stands in the wrong section, as it does when it is indented wrongly. */
static const char *guess_elsewhere(const case_key *table, const char *word)
{
    const char *best = NULL, *best_word = NULL;
    for (const case_key *key = table; key->name != NULL; key++) {
        if (foil_closer_name(word, best_word, last_word(key->name)) != best_word) {
            best = key->name;
            best_word = last_word(best);
        }
    }
    return best;
}

static void suggest(const case_key *table, const char *name, buffer *cure)
{
    const size_t stem_length = known_stem_length(table, name);
    const char *rest = name + stem_length;
    char word[KEY_SIZE];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(rest, ".["), rest);
    siblings found;
    siblings_find(table, name, stem_length, &found);
    const char *guess = NULL;
    for (int i = 0; i < found.count; i++)
        guess = foil_closer_name(word, guess, found.word[i]);
    const char *elsewhere = guess_elsewhere(table, last_word(name));

    if (guess != NULL && strcmp(guess, word) == 0) {
        buffer_printf(cure, "Set %.*s%s as a whole.", (int)stem_length, name, word);
    } else if (guess != NULL) {
        buffer_printf(cure, "Did you mean %.*s%s%s?", (int)stem_length, name, guess,
                      rest + strcspn(rest, "."));
    } else if (elsewhere != NULL) {
        buffer_printf(cure, "Did you mean %s?", elsewhere);
    } else {
        for (int i = 0; i < found.count; i++)
            buffer_printf(cure, "%s%s", i == 0 ? "The keys here are " : ", ", found.word[i]);
        buffer_puts(cure, ".");
    }
}

foil_status unknown_key_refuse(const case_source *source, int line, const case_key *table, const char *name,
                               const char *label)
{
    buffer cure = {0};
    if (strpbrk(name, ":=") != NULL)
        buffer_puts(&cure, "Put a colon and a space between a key and its value.");
    else if (isdigit((unsigned char)*last_word(name))) /* {min: 0,5} has the keys "min" and "5" */
        buffer_puts(&cure, "Write decimals with a point, not a comma.");
    else
        suggest(table, name, &cure);
    const foil_status status = source_fail(source, line, label, "unknown key. %s", buffer_text(&cure));
    buffer_free(&cure);
    return status;
}
