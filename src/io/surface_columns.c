#include "io/surface_columns.h"

#include "io/words.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { FEW_WORDS = 3 };

/* Short forms such as "u" and "top" have other senses, so the caller says whether they count. */
static surface_side side_of_word(const char *text, bool short_forms)
{
    if (word_is_listed(text, " upper extrados ") ||
        (short_forms && word_is_listed(text, " u up upr top suction ss ")))
        return SIDE_UPPER;
    if (word_is_listed(text, " lower intrados ") ||
        (short_forms && word_is_listed(text, " l lo low lwr bot bottom ps ")))
        return SIDE_LOWER;
    return SIDE_UNKNOWN;
}

surface_side surface_side_named(const char *line)
{
    /* Fluent and Tecplot give a zone's name in quotes. */
    const bool zone = strchr(line, '"') != NULL &&
                      (strstr(line, "xy/key/label") != NULL || strncasecmp(line, "zone", 4) == 0);
    char name[CELL_SIZE];
    if (zone) {
        line = strchr(line, '"') + 1;
        snprintf(name, sizeof name, "%.*s", (int)strcspn(line, "\""), line);
        line = name;
    }
    const word_list all = words_of(line);
    if (words_find(&all, " xtr transition trip tripped ") >= 0)
        return SIDE_UNKNOWN;
    int words = 0;
    for (int k = 0; k < all.count; k++)
        words += strlen(all.word[k]) > 1;
    bool upper = false, lower = false;
    for (int k = 0; k < all.count; k++) {
        const surface_side side = side_of_word(all.word[k], words <= FEW_WORDS && strchr(line, '=') == NULL);
        upper |= side == SIDE_UPPER;
        lower |= side == SIDE_LOWER;
        if (strcmp(all.word[k], "pressure") == 0)
            lower |= words == 1 ? text_row_split(line, ANY_SEPARATOR).numbers >= 2
                                : k + 1 < all.count && word_is_listed(all.word[k + 1], " side surface ");
    }
    return (surface_side)(upper - lower);
}

static bool is_length(const char *word)
{
    return unit_spelt(word) != NULL && unit_spelt(word)->measures == QUANTITY_LENGTH;
}

/* The letters of a name without its units and its surface: "Cp (upper) [-]" gives "cp". */
static void name_stem(const char *name, char stem[WORD_SIZE], surface_side *side)
{
    const word_list words = words_of(name);
    *stem = '\0';
    for (int k = 0; k < words.count; k++) {
        const surface_side named = side_of_word(words.word[k], true);
        if (named != SIDE_UNKNOWN)
            *side = named;
        else if (k < words.before_brackets && !word_is_listed(words.word[k], " surface side ") &&
                 !(k > 0 && is_length(words.word[k])))
            strncat(stem, words.word[k], WORD_SIZE - 1 - strlen(stem));
    }
    /* The surface may be joined on, as in "CpUpper" and "xl". */
    const size_t root = strncmp(stem, "cp", 2) == 0 ? 2 : strspn(stem, "xy");
    if (root > 0 && side_of_word(stem + root, true) != SIDE_UNKNOWN) {
        *side = side_of_word(stem + root, true);
        stem[root] = '\0';
    }
}

static column_role role_of(const char *name, const char *stem, surface_side side)
{
    static const char *const spellings[] = {
        [COLUMN_X] = " x xc xoverc xchord xcoord xcoordinate coordinatex position xpercent xpct ",
        [COLUMN_Y] = " y yc yoverc ychord ycoord ycoordinate coordinatey ",
        [COLUMN_Z] = " z zc zoverc zchord zcoord zcoordinate coordinatez ",
        [COLUMN_MACH] = " mach ",
        [COLUMN_CP] = " cp minuscp pressurecoefficient pressurecoeff coefficientofpressure coefpressure ",
        [COLUMN_CP_INVISCID] = " cpi cpinv cpinviscid inviscidcp ",
        [COLUMN_CP_VISCOUS] = " cpv cpvisc cpviscous viscouscp ",
        [COLUMN_WEIGHT] = " weight weights ",
        [COLUMN_MOMENTUM] = " momentumx "};
    const char *axis = strpbrk(name, "012"); /* ParaView's Points:0 */
    if (strcmp(stem, "points") == 0 && axis != NULL)
        return (column_role)(COLUMN_X + *axis - '0');
    for (column_role role = COLUMN_X; role < COLUMN_CP_VARIANT; role++)
        if (word_is_listed(stem, spellings[role]))
            return role;
    return strstr(stem, "cp") != NULL || (*stem == '\0' && side != SIDE_UNKNOWN) ? COLUMN_CP_VARIANT
                                                                                 : COLUMN_OTHER;
}

surface_columns surface_columns_parse(const char *line)
{
    line += strspn(line, "#!% \t");
    if (strncasecmp(line, "variables", 9) == 0)
        line += 9 + strspn(line + 9, " \t=");
    text_row header = text_row_header(line, 2);
    text_row_close_up(&header);
    surface_columns columns = {.separator = header.separator};
    bool minus[ROW_CELLS] = {false};
    for (int k = 0, last = -1; k < header.count; k++) {
        const char *name = header.text[k];
        char stem[WORD_SIZE];
        surface_side side = SIDE_UNKNOWN;
        name_stem(name, stem, &side);
        /* Between blanks, a surface that follows Cp is part of its name. */
        if (header.separator != BLANKS || *stem != '\0' || side == SIDE_UNKNOWN || last < 0 ||
            columns.role[last] != COLUMN_CP || columns.side[last] != SIDE_UNKNOWN) {
            last = columns.count++;
            columns.role[last] = role_of(name, stem, side);
            minus[last] = *name == '-' || strncasecmp(name, "minus", 5) == 0;
        }
        columns.side[last] = side;
        columns.unit[last] = unit_in_name(name) != NULL ? unit_in_name(name) : columns.unit[last];
    }
    const column_role variant_role =
        surface_columns_count(&columns, COLUMN_CP) > 0 ? COLUMN_OTHER : COLUMN_CP;
    const bool paired = variant_role == COLUMN_CP &&
                        surface_columns_count(&columns, COLUMN_CP_INVISCID) > 0 &&
                        surface_columns_count(&columns, COLUMN_CP_VISCOUS) > 0;
    for (int k = 0; k < columns.count; k++) {
        const bool of_a_model = columns.role[k] == COLUMN_CP_INVISCID || columns.role[k] == COLUMN_CP_VISCOUS;
        if (columns.role[k] == COLUMN_CP_VARIANT && paired)
            columns.role[k] = COLUMN_OTHER;
        else if (columns.role[k] == COLUMN_CP_VARIANT || (of_a_model && !paired))
            columns.role[k] = variant_role;
        columns.minus_cp |= (columns.role[k] == COLUMN_CP || (paired && of_a_model)) && minus[k];
    }
    return columns;
}

bool surface_columns_add_units(surface_columns *columns, const char *line)
{
    const text_row cells =
        text_row_split(line + (line_is_comment(line) ? strspn(line, "#!% ") : 0), columns->separator);
    if (columns->count < 2 || !text_row_holds_units(&cells) ||
        (cells.count != columns->count && cells.separators + 1 != columns->count))
        return false;
    for (int k = 0; k < cells.count; k++)
        columns->unit[k] =
            unit_in_name(cells.text[k]) != NULL ? unit_in_name(cells.text[k]) : columns->unit[k];
    return true;
}

int surface_columns_count(const surface_columns *columns, column_role role)
{
    int count = 0;
    for (int k = 0; k < columns->count; k++)
        count += columns->role[k] == role;
    return count;
}

int surface_columns_partner(const surface_columns *columns, int column, column_role role)
{
    int partner = -1;
    for (int k = 0; k < columns->count; k++) {
        if (columns->role[k] != role)
            continue;
        if (columns->side[k] != SIDE_UNKNOWN && columns->side[k] == columns->side[column])
            return k;
        if (partner < 0 || k < column)
            partner = k;
    }
    return partner;
}
