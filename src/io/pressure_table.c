#include "io/pressure_table.h"

#include "io/delimited_file.h"
#include "io/words.h"

#include <math.h>
#include <string.h>

typedef struct {
    delimited_file file;
    pressure_table *table;
    surface_columns columns;   /* none until a header has been adopted */
    surface_columns candidate; /* by the last line that looked like a header */
    int candidate_line;        /* 0 once a row has shown whether it is one */
    int unnamed_width;
    surface_side side;      /* a label holds until the next */
    bool rows_are_labelled; /* a station has had a label on its own line */
    int gaps, first_gap_line;
} table_reader;

static foil_status add_reading(table_reader *reader, pressure_reading reading)
{
    pressure_table *table = reader->table;
    if (table->count == MAX_PRESSURE_READINGS)
        return REFUSE_LINE(&reader->file,
                           "more than the %d stations allowed in a pressure file. Thin them out.",
                           MAX_PRESSURE_READINGS);
    reading.line = reader->file.line;
    if (reading.side == SIDE_UNKNOWN)
        reading.side = reader->side;
    table->readings[table->count++] = reading;
    return FOIL_OK;
}

/* All of x is brought to the first unit that is stated for it. Heights are only compared with each other. */
static foil_status add_in_units(table_reader *reader, pressure_reading reading, const unit *of_x,
                                const unit *of_cp)
{
    if (reader->table->x_unit == NULL)
        reader->table->x_unit = of_x;
    reading.cp = unit_convert(reading.cp, of_cp, QUANTITY_RATIO);
    if (of_cp != NULL && isnan(reading.cp))
        return REFUSE_LINE(&reader->file,
                           "Cp is in %s. Give the coefficient, (p - p_inf) / q_inf, which has no unit.",
                           of_cp->name);
    const unit *common = reader->table->x_unit;
    if (of_x != NULL && of_x != common)
        reading.x = unit_convert(reading.x, of_x, common->measures) * common->per_base;
    if (of_x != NULL && !isfinite(reading.x))
        return REFUSE_LINE(&reader->file, "x is in both %s and %s. Give it all in one unit.", common->name,
                           of_x->name);
    return add_reading(reader, reading);
}

static void follow_label(table_reader *reader)
{
    const surface_side side = surface_side_named(reader->file.text);
    if (side != SIDE_UNKNOWN)
        reader->side = side;
}

static bool note_candidate_header(table_reader *reader)
{
    surface_columns columns = surface_columns_parse(reader->file.text);
    const column_role suited = reader->table->request.viscous ? COLUMN_CP_VISCOUS : COLUMN_CP_INVISCID;
    for (int k = 0; k < columns.count; k++)
        columns.role[k] = columns.role[k] == suited ? COLUMN_CP : columns.role[k];
    if (columns.count < 2 || surface_columns_count(&columns, COLUMN_X) == 0)
        return false;
    /* A remark below a header, such as "# x from the nose", must not displace it. */
    const surface_columns *earlier = reader->candidate_line > 0 ? &reader->candidate : &reader->columns;
    if (surface_columns_count(&columns, COLUMN_CP) == 0 && surface_columns_count(earlier, COLUMN_CP) > 0)
        return false;
    reader->candidate = columns;
    reader->candidate_line = reader->file.line;
    return true;
}

static foil_status check_header(const table_reader *reader)
{
    const surface_columns *columns = &reader->candidate;
    const int count = surface_columns_count(columns, COLUMN_CP);
    int balance = 0, labelled = 0;
    for (int k = 0; k < columns->count; k++) {
        if (columns->role[k] == COLUMN_CP) {
            balance += columns->side[k];
            labelled += columns->side[k] != SIDE_UNKNOWN;
        }
    }
    if (surface_columns_count(columns, COLUMN_CP_VISCOUS) +
            surface_columns_count(columns, COLUMN_CP_INVISCID) >
        0)
        context_note(reader->file.context,
                     "%s: of the inviscid and the viscous Cp, the %s one is read, to suit the flow model.",
                     reader->table->path, reader->table->request.viscous ? "viscous" : "inviscid");
    if (count == 1 || (count == 2 && labelled == 2 && balance == 0))
        return FOIL_OK;
    if (count == 0 && surface_columns_count(columns, COLUMN_MOMENTUM) > 0)
        return context_fail(reader->file.context, FOIL_BAD_INPUT,
                            "%s:%d: this is SU2's compact output, which has no Cp. Run SU2 again with "
                            "WRT_RESTART_COMPACT= NO.",
                            reader->table->path, reader->candidate_line);
    return context_fail(reader->file.context, FOIL_BAD_INPUT,
                        "%s:%d: %s column is named as a pressure coefficient. Name one cp, or two cp_upper "
                        "and cp_lower.",
                        reader->table->path, reader->candidate_line, count == 0 ? "no" : "more than one");
}

/* False when the present line does not have those columns. */
static bool split_row(const table_reader *reader, const surface_columns *columns, text_row *cells)
{
    *cells = delimited_file_row(&reader->file, columns->separator, columns->count);
    return cells->separator != ANY_SEPARATOR || cells->count == columns->count;
}

/* A title may mention x and Cp too. A header has the columns of the row below it, or no other words. */
static foil_status adopt_header(table_reader *reader)
{
    static const column_role own[] = {COLUMN_X, COLUMN_Y, COLUMN_CP, COLUMN_MACH};
    const surface_columns *candidate = &reader->candidate;
    text_row cells;
    if (!split_row(reader, candidate, &cells) && surface_columns_count(candidate, COLUMN_OTHER) > 0)
        return FOIL_OK;
    pressure_table *table = reader->table;
    if (reader->columns.count == 0 && table->count <= 2) { /* numbers of the title, such as Mach and alpha */
        table->count = 0;
        table->unnamed_three = false;
    }
    reader->columns = *candidate;
    table->own_surface = memcmp(candidate->role, own, sizeof own) == 0;
    if (candidate->minus_cp)
        table->minus_cp_line = reader->candidate_line;
    return check_header(reader);
}

static double partner_value(const surface_columns *columns, const text_row *cells, int cp_column,
                            column_role role)
{
    const int column = surface_columns_partner(columns, cp_column, role);
    return column < 0 ? NAN : cells->value[column];
}

static const unit *unit_of(const surface_columns *columns, const text_row *cells, int column)
{
    return cells->unit[column] != NULL ? cells->unit[column] : columns->unit[column];
}

/* It is 1 without a column of weights, and in an empty cell of one. */
static double weight_of(const surface_columns *columns, const text_row *cells, int cp_column)
{
    const int column = surface_columns_partner(columns, cp_column, COLUMN_WEIGHT);
    if (column < 0 || *cells->text[column] == '\0' ||
        (int)columns->side[column] * columns->side[cp_column] < 0)
        return 1;
    return cells->value[column];
}

static foil_status read_cp_cell(table_reader *reader, const text_row *cells, int column)
{
    const surface_columns *columns = &reader->columns;
    const pressure_reading reading = {.x = partner_value(columns, cells, column, COLUMN_X),
                                      .y = partner_value(columns, cells, column, COLUMN_Y),
                                      .z = partner_value(columns, cells, column, COLUMN_Z),
                                      .cp = cells->value[column],
                                      .weight = weight_of(columns, cells, column),
                                      .side = columns->side[column]};
    const char *text = cells->text[column];
    if (isnan(reading.cp) && text[strspn(text, ".-")] != '\0' &&
        !word_is_listed(words_of(text).word[0], " nan na n null none "))
        return delimited_file_refuse_row(&reader->file, "has a Cp that is not a number");
    if (!isnan(reading.cp) && !(reading.weight >= 0 && isfinite(reading.weight)))
        return delimited_file_refuse_row(&reader->file, "has a weight that is not a number of 0 or more");
    if (!isnan(reading.cp))
        return isnan(reading.x)
                   ? delimited_file_refuse_row(&reader->file, "has an x that is not a number")
                   : add_in_units(reader, reading,
                                  unit_of(columns, cells, surface_columns_partner(columns, column, COLUMN_X)),
                                  unit_of(columns, cells, column));
    if (!isnan(reading.x) && reader->gaps++ == 0)
        reader->first_gap_line = reader->file.line;
    return FOIL_OK;
}

/* Whether the row could be the count of stations on one surface, or on each. */
static bool holds_counts(const text_row *row)
{
    for (int k = 0; k < row->count; k++)
        if (row->value[k] < 2 || row->value[k] > floor(row->value[k]))
            return false;
    return row->numbers <= 2;
}

/* A line that has numbers, but is no row of the table. */
static foil_status read_irregular_row(table_reader *reader, const text_row *row)
{
    const bool begun = reader->table->count > 0 || reader->columns.count > 0;
    const bool worded = isnan(row->value[0]) && row->words > 0;
    const bool x_mistyped = row->count == reader->unnamed_width && row->numbers + 1 == row->count &&
                            strcspn(reader->file.text, ".,") < strcspn(reader->file.text, " \t=:");
    const bool mistyped = x_mistyped || text_row_is_mistyped(row);
    if (mistyped || (begun && !worded && !holds_counts(row)))
        return delimited_file_refuse_row(&reader->file,
                                         "does not have the numbers that the table's columns call for");
    if (text_row_looks_like_data(row) || (begun && !holds_counts(row)))
        delimited_file_note_skipped(&reader->file);
    return FOIL_OK;
}

/* Such as "upper 40" and "40 taps". */
static bool is_count_line(const char *text)
{
    const word_list words = words_of(text);
    return strchr("0123456789", text[strspn(text, " \t")]) == NULL ||
           words_find(&words, " points stations taps rows upper lower ") == 0;
}

/* Where stations carry their own labels, one with another word is more likely mistyped than unlabelled. */
static void check_row_label(table_reader *reader, const text_row *row)
{
    if (surface_side_named(reader->file.text) != SIDE_UNKNOWN) {
        reader->rows_are_labelled = true;
    } else if (reader->rows_are_labelled && row->words > 0) {
        reader->rows_are_labelled = false;
        context_warn(reader->file.context,
                     "%s:%d: no word of this row names a surface, so it is taken to be on the %s one, as the "
                     "row before is. Label each row `upper` or `lower`.",
                     reader->table->path, reader->file.line, reader->side == SIDE_UPPER ? "upper" : "lower");
    }
}

static foil_status read_named_row(table_reader *reader, const text_row *row)
{
    text_row cells;
    if (!split_row(reader, &reader->columns, &cells))
        return read_irregular_row(reader, row);
    if (row->numbers == 1 && holds_counts(row) && row->words > 0 && is_count_line(reader->file.text))
        return FOIL_OK;
    check_row_label(reader, row);
    foil_status status = FOIL_OK;
    for (int k = 0; k < reader->columns.count && status == FOIL_OK; k++)
        if (reader->columns.role[k] == COLUMN_CP)
            status = read_cp_cell(reader, &cells, k);
    return status;
}

static foil_status read_unnamed_row(table_reader *reader, const text_row *row)
{
    pressure_table *table = reader->table;
    const int label_words = surface_side_named(reader->file.text) != SIDE_UNKNOWN ? 2 : 0;
    if (row->numbers < 2 || row->words > label_words || (holds_counts(row) && table->count == 0))
        return read_irregular_row(reader, row);
    if (row->numbers != reader->unnamed_width && table->count > 1)
        return read_irregular_row(reader, row);
    if (row->numbers != reader->unnamed_width && table->count > 0) {
        context_note(reader->file.context,
                     "%s:%d: the line has other columns than the next, and is taken for a title.",
                     table->path, table->readings[0].line);
        table->count = 0;
    }
    if (row->numbers > 3 && table->count > 0)
        return REFUSE_LINE(&reader->file,
                           "%d columns, and no header says which are x and Cp. Add one above the "
                           "numbers, such as \"x y cp mach\" or \"x cp_upper x cp_lower\".",
                           row->numbers);
    reader->unnamed_width = row->numbers;
    table->unnamed_three = row->numbers == 3;
    int cell[ROW_CELLS] = {0}; /* of each number */
    for (int k = 0, count = 0; k < row->count; k++)
        if (!isnan(row->value[k]))
            cell[count++] = k;
    const int last = cell[row->numbers - 1];
    const pressure_reading reading = {row->value[cell[0]], table->unnamed_three ? row->value[cell[1]] : NAN,
                                      NAN, .cp = row->value[last], .weight = 1};
    return add_in_units(reader, reading, row->unit[cell[0]], row->unit[last]);
}

/* Fluent's XY plot names its axes: (labels "Position" "Pressure Coefficient"). It writes lengths in metres.
 */
static foil_status read_fluent_labels(table_reader *reader, const char *labels)
{
    const word_list words = words_of(labels);
    if (words_find(&words, " curve ") >= 0)
        return REFUSE_LINE(
            &reader->file, "%s",
            "the stations are lengths along the wall. Plot against Position, in the direction of x.");
    if (words_find(&words, " pressure ") >= 0 && words_find(&words, " coefficient coeff coef cp ") < 0)
        return REFUSE_LINE(&reader->file, "%s",
                           "the plot is of a pressure, not of its coefficient. Plot Pressure Coefficient.");
    reader->table->x_unit = unit_in_name(labels) != NULL ? unit_in_name(labels) : unit_spelt("m");
    return FOIL_OK;
}

static foil_status read_line(void *state)
{
    table_reader *reader = state;
    const char *text = reader->file.text;
    if (strnlen(text, ROW_BYTES) == ROW_BYTES)
        return delimited_file_refuse_row(&reader->file, "starts a line that is too long for one station");
    if (text[*text == '"'] == '#' && !line_is_comment(text))
        return delimited_file_refuse_row(&reader->file, "starts with a spreadsheet's error");
    if (strncmp(text, "(labels \"", strlen("(labels \"")) == 0)
        return read_fluent_labels(reader, text);
    const text_row row =
        line_is_comment(text) ? (text_row){0} : delimited_file_row(&reader->file, ANY_SEPARATOR, 0);
    if (row.numbers == 0 && note_candidate_header(reader)) {
        /* In a header, a surface that belongs to a column labels that column only. */
        if (surface_columns_count(&reader->candidate, COLUMN_OTHER) > 0)
            follow_label(reader);
        return FOIL_OK;
    }
    if (row.numbers == 0 && reader->candidate_line > 0 && surface_columns_add_units(&reader->candidate, text))
        return FOIL_OK;
    follow_label(reader);
    if ((row.numbers == 0 && !text_row_looks_like_data(&row)) || strchr(text, '=') != NULL)
        return row.numbers >= 2 && !isnan(row.value[0]) ? read_irregular_row(reader, &row) : FOIL_OK;
    if (reader->candidate_line > 0 && row.count >= 2 && (row.count > 2 || !holds_counts(&row))) {
        const foil_status status = adopt_header(reader);
        reader->candidate_line = 0;
        if (status != FOIL_OK)
            return status;
    }
    return reader->columns.count > 0 ? read_named_row(reader, &row) : read_unnamed_row(reader, &row);
}

foil_status pressure_table_read(foil_context *context, pool *memory, pressure_table *table)
{
    table->readings = POOL_ARRAY(memory, pressure_reading, MAX_PRESSURE_READINGS);
    if (table->readings == NULL)
        return context_out_of_memory(context);
    table_reader reader = {
        .file = {context, table->path, "pressure file", .max_megabytes = 8, .max_lines = 100000},
        .table = table};
    const foil_status status = delimited_file_read(&reader.file, read_line, &reader);
    if (status != FOIL_OK)
        return status;
    if (table->count == 0)
        return context_fail(context, FOIL_BAD_INPUT,
                            "%s: no pressures found. Give one station on each line, as x and Cp.",
                            table->path);
    if (reader.gaps > 0)
        context_note(context, "%s:%d: a station without a Cp is left out (%d in all).", table->path,
                     reader.first_gap_line, reader.gaps);
    return FOIL_OK;
}
