#include "case/keys.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static_assert(sizeof(command_kind) == sizeof(int), "a choice is stored through a pointer to int");

const case_key *key_find(const case_key *table, const char *name)
{
    for (const case_key *key = table; key->name != NULL; key++)
        if (strcmp(key->name, name) == 0)
            return key;
    return NULL;
}

bool key_is_under(const char *name, const char *section)
{
    const size_t length = strlen(section);
    return length == 0 || (strncmp(name, section, length) == 0 && strchr(".[", name[length]) != NULL);
}

bool key_is_list(const case_key *key)
{
    return key->type >= KEY_CHOICE_LIST;
}

bool key_takes_several(const case_key *key)
{
    return (key->type == KEY_AIRFOIL || key->type == KEY_LABEL) && key->most > 1;
}

bool keys_contradict(const case_key *a, const case_key *b)
{
    return (a->excludes != NULL && strcmp(a->excludes, b->name) == 0) ||
           (b->excludes != NULL && strcmp(b->excludes, a->name) == 0);
}

const char *key_choice_name(const case_key *key, int value)
{
    const key_choice *choice = key->choices;
    while (choice->name != NULL && choice->value != value)
        choice++;
    return choice->name;
}

static void describe_choices(const case_key *key, const char *last_joint, buffer *text)
{
    const key_choice *last = key->choices;
    for (const key_choice *choice = key->choices; choice->name != NULL; choice++)
        if (key_choice_name(key, choice->value) == choice->name)
            last = choice;
    buffer_puts(text, key->choices->name);
    for (const key_choice *choice = key->choices + 1; choice <= last; choice++)
        if (key_choice_name(key, choice->value) == choice->name)
            buffer_printf(text, "%s%s", choice == last ? last_joint : ", ", choice->name);
}

void key_describe(const case_key *key, buffer *text)
{
    static const char *const nouns[] = {
        [KEY_NUMBER] = "a number",
        [KEY_INTEGER] = "a whole number",
        [KEY_BOOLEAN] = "true or false",
        [KEY_CHOICE] = "",
        [KEY_BOUND] = "a number, baseline, or a share of the baseline such as 90%",
        [KEY_PATH] = "a file's path",
        [KEY_AIRFOIL] = "a section's name or a file's path",
        [KEY_LABEL] = "a name",
        [KEY_CHOICE_LIST] = "a list of any of ",
        [KEY_NAME_LIST] = "a list of names",
        [KEY_NUMBER_LIST] = "a list of numbers",
        [KEY_MAP_LIST] = "a list of maps with the keys",
    };
    buffer_puts(text, key->stepped ? "a list, or {from, to, step}, of numbers" : nouns[key->type]);
    if (key->type == KEY_NUMBER || key->type == KEY_INTEGER || key->type == KEY_NUMBER_LIST)
        buffer_printf(text, key->open ? " above %.10g and below %.10g" : " from %.10g to %.10g", key->low,
                      key->high);
    if (key->word != NULL)
        buffer_printf(text, ", or %s", key->word);
    if (key->type == KEY_LABEL && key->high > 0)
        buffer_printf(text, " or a whole number from %g to %g", key->low, key->high);
    if (key_takes_several(key))
        buffer_puts(text, ", or a list of them");
    if (key->choices != NULL)
        describe_choices(key, key->type == KEY_CHOICE ? " or " : " and ", text);
    if (key->formula_offset > 0)
        buffer_puts(text, ", or a formula");
    for (const case_key *item = key->item_keys; item != NULL && item->name != NULL; item++)
        buffer_printf(text, "%s %s", item == key->item_keys ? "" : ",", item->name);
}

/* A list of plain values starts with its count. */
static size_t count_offset(const case_key *key)
{
    return key->type == KEY_MAP_LIST ? key->count_offset : key->offset;
}

int key_item_count(const case_key *key, const void *record)
{
    if (!key_takes_several(key))
        return *(const int *)((const char *)record + count_offset(key));
    int count = 0;
    while (count < key->most && *(const char *)key_item(key, record, count) != '\0')
        count++;
    return count;
}

const void *key_item(const case_key *key, const void *record, int index)
{
    const void *list = key_value(key, record);
    switch (key->type) {
    case KEY_AIRFOIL:
        return (const char *)list + (size_t)index * PATH_SIZE;
    case KEY_CHOICE_LIST:
        return &((const choice_list *)list)->item[index];
    case KEY_NAME_LIST:
        return ((const name_list *)list)->name[index];
    case KEY_NUMBER_LIST:
        return &((const number_list *)list)->value[index];
    default:
        return (const char *)list + index * key->item_size;
    }
}

bool key_has_value(const case_key *key, const void *record)
{
    const void *value = key_value(key, record);
    switch (key->type) {
    case KEY_NUMBER:
        return !isnan(*(const double *)value);
    case KEY_INTEGER:
        return key->preset != NULL || *(const int *)value != 0;
    case KEY_BOOLEAN:
        return key->preset != NULL || *(const bool *)value;
    case KEY_CHOICE:
        return *(const int *)value != -1;
    case KEY_BOUND:
        return ((const bound *)value)->kind != BOUND_NONE;
    case KEY_PATH:
    case KEY_AIRFOIL:
    case KEY_LABEL:
        return *(const char *)value != '\0';
    default:
        return key->may_be_empty || key_item_count(key, record) > 0;
    }
}

bool key_applies(const case_key *table, const case_key *key, const void *record)
{
    if (key->only_with == NULL)
        return true;
    const case_key *required = key_find(table, key->only_with);
    assert(required != NULL);
    if (!key_has_value(required, record))
        return false;
    if (key->only_as == NULL)
        return true;
    const char *choice = key_choice_name(required, *(const int *)key_value(required, record));
    return choice != NULL && strcmp(choice, key->only_as) == 0;
}

void key_clear(const case_key *key, void *record)
{
    void *storage = key_storage(key, record);
    switch (key->type) {
    case KEY_NUMBER:
        *(double *)storage = NAN;
        break;
    case KEY_BOOLEAN:
        *(bool *)storage = false;
        break;
    case KEY_CHOICE:
        *(int *)storage = -1;
        break;
    case KEY_BOUND:
        *(bound *)storage = (bound){BOUND_NONE, 0};
        break;
    case KEY_PATH:
    case KEY_AIRFOIL:
        memset(storage, 0, key_takes_several(key) ? (size_t)key->most * PATH_SIZE : 1);
        break;
    case KEY_LABEL:
        memset(storage, 0, (key_takes_several(key) ? key->most : 1) * key->item_size);
        break;
    default: /* an integer, or the count of a list */
        *(int *)((char *)record + count_offset(key)) = 0;
    }
}
