/* A recursive descent over this grammar, in which a power binds more tightly than the sign before it:
 *
 *   sum     = product {("+" | "-") product}
 *   product = signed {("*" | "/") signed}
 *   signed  = ("+" | "-") signed | operand [("^" | "**") signed]
 *   operand = number | "(" sum ")" | operation "(" sum {"," sum} ")" | [point "."] name ["(" stations ")"]
 *
 * Each rule returns the step that gives its value. After a mistake the rest of the text counts as empty, so
 * that every rule returns at once. */
#include "optim/formula_parser.h"

#include <assert.h>
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { WORD_SIZE = 40 }; /* longer than any name; a longer word is cut short in its message */

static const struct {
    const char *name;
    step_kind kind;
} operations[] = {{"sqrt", STEP_SQRT}, {"abs", STEP_ABS}, {"exp", STEP_EXP}, {"log", STEP_LOG},
                  {"ln", STEP_LOG},    {"min", STEP_MIN}, {"max", STEP_MAX}};

static const char *const condition_names[] = {
    [SYMBOL_MACH] = "mach", [SYMBOL_REYNOLDS] = "reynolds", [SYMBOL_FLAP] = "flap"};

typedef struct {
    const char *text, *next;
    const optimize_settings *settings;
    formula *code;
    formula_mistake *mistake;
    int depth;
} parser;

static int parse_sum(parser *in);

static bool has_failed(const parser *in)
{
    return in->mistake->column > 0;
}

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

PRINTF_LIKE(3, 4) static int fail(parser *in, const char *where, const char *format, ...)
{
    if (has_failed(in))
        return 0;
    in->mistake->column = 1;
    for (const char *letter = in->text; letter < where; letter++)
        in->mistake->column += !continues_character(*letter);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(in->mistake->cause, sizeof in->mistake->cause, format, arguments);
    va_end(arguments);
    in->next += strlen(in->next);
    return 0;
}

static char peek(parser *in)
{
    in->next += strspn(in->next, " ");
    return *in->next;
}

static bool accept(parser *in, const char *token)
{
    peek(in);
    const bool found = strncmp(in->next, token, strlen(token)) == 0;
    in->next += found ? strlen(token) : 0;
    return found;
}

static bool is_word_letter(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_';
}

static void read_word(parser *in, char word[WORD_SIZE])
{
    const char *start = in->next;
    while (is_word_letter(*in->next))
        in->next++;
    snprintf(word, WORD_SIZE, "%.*s", (int)(in->next - start), start);
}

/* Refuses the character that comes next. */
static int fail_unexpected(parser *in, const char *expected)
{
    if (peek(in) == '\0')
        return fail(in, in->next, "it ends where %s should follow.", expected);
    int length = 1;
    while (length < 4 && continues_character(in->next[length]))
        length++;
    return fail(in, in->next, "\"%.*s\" stands where %s should.", length, in->next, expected);
}

static int add_step(parser *in, formula_step step)
{
    if (has_failed(in))
        return 0;
    assert(in->code->step_count < MAX_STEPS);
    in->code->steps[in->code->step_count] = step;
    return in->code->step_count++;
}

static int add_operation(parser *in, step_kind kind, int left, int right)
{
    return add_step(in, (formula_step){kind, left, right, 0});
}

static bool same_symbol(formula_symbol a, formula_symbol b)
{
    return a.kind == b.kind && a.point == b.point && functions_match(a.of, b.of);
}

static int add_symbol(parser *in, formula_symbol symbol)
{
    formula *code = in->code;
    int place = 0;
    while (place < code->symbol_count && !same_symbol(code->symbols[place], symbol))
        place++;
    assert(place < MAX_SYMBOLS);
    code->symbols[place] = symbol;
    code->symbol_count += place == code->symbol_count;
    return add_operation(in, STEP_SYMBOL, place, place);
}

static bool starts_number(const char *text)
{
    return isdigit((unsigned char)text[*text == '.']);
}

/* Only the characters of a decimal number reach strtod, which would also take "0x1p3". */
static double read_number(parser *in)
{
    const char *start = in->next;
    char digits[FORMULA_SIZE], *end;
    snprintf(digits, sizeof digits, "%.*s", (int)strspn(start, "0123456789.eE+-"), start);
    const double number = strtod(digits, &end);
    in->next += end - digits;
    if (!isfinite(number))
        fail(in, start, "this number is too large.");
    return number;
}

/* YAML ends a value within braces at its first comma, which is the likeliest cause. */
static void fail_unclosed(parser *in, const char *opening)
{
    fail(in, opening,
         "this \"(\" is never closed. Within {braces}, put quotes round a formula that holds a comma.");
}

static void close_parenthesis(parser *in, const char *opening)
{
    if (peek(in) == '\0')
        fail_unclosed(in, opening);
    else if (!accept(in, ")"))
        fail_unexpected(in, "one of + - * / ^ or a \")\"");
}

static int parse_arguments(parser *in, const char *name, step_kind kind)
{
    const bool takes_several = kind == STEP_MIN || kind == STEP_MAX;
    peek(in);
    const char *opening = in->next;
    if (!accept(in, "("))
        return fail(in, opening, "%s needs parentheses, as in %s(%s).", name, name,
                    takes_several ? "cl, 1" : "cl");
    int result = parse_sum(in);
    if (takes_several ? peek(in) == ')' : peek(in) == ',')
        return fail(in, in->next, "%s takes %s.", name, takes_several ? "two values or more" : "one value");
    while (takes_several && accept(in, ","))
        result = add_operation(in, kind, result, parse_sum(in));
    close_parenthesis(in, opening);
    return takes_several ? result : add_operation(in, kind, result, result);
}

static double read_station(parser *in)
{
    peek(in);
    const char *start = in->next;
    const double station = starts_number(start) ? read_number(in) : NAN;
    if (!(station <= 1))
        fail(in, start, "a station is a number from 0 to 1, in chords.");
    return station;
}

/* Reads what follows the "(" of "thickness(0.7)" or "area(0.15, 0.6)". */
static void parse_stations(parser *in, function *of)
{
    const char *opening = in->next - 1;
    const double first = read_station(in);
    if (function_properties[of->kind].takes_station) {
        of->at = first;
        if (first == 0 || first == 1 || peek(in) == ',')
            fail(in, opening + 1, "%s takes one station, above 0 and below 1.", function_kind_name(of->kind));
    } else {
        of->from = first;
        of->to = accept(in, ",") ? read_station(in) : NAN;
        if (!(of->from < of->to))
            fail(in, opening + 1, "%s takes two stations, from front to back.", function_kind_name(of->kind));
    }
    close_parenthesis(in, opening);
}

static const char *guess_name(const char *word, bool after_point)
{
    const char *guess = NULL;
    for (function_kind kind = 0; kind < FUNCTION_KINDS; kind++) {
        const char *name = function_kind_name(kind);
        if (function_kind_named(name, strlen(name)) == kind)
            guess = foil_closer_name(word, guess, name);
    }
    for (symbol_kind kind = SYMBOL_MACH; kind <= SYMBOL_FLAP; kind++)
        guess = foil_closer_name(word, guess, condition_names[kind]);
    for (int k = 0; !after_point && k < COUNT_OF(operations); k++)
        guess = foil_closer_name(word, guess, operations[k].name);
    return guess;
}

static int fail_unknown_name(parser *in, const char *start, const char *word, bool after_point)
{
    for (int index = 0; !after_point && index < in->settings->point_count; index++)
        if (strcmp(word, in->settings->points[index].name) == 0)
            return fail(in, start, "%s is a point. Name one of its functions, as in %s.cd.", word, word);
    const char *guess = guess_name(word, after_point);
    if (guess != NULL)
        return fail(in, start, "\"%s\" is not a function. Did you mean %s?", word, guess);
    return fail(in, start,
                "\"%s\" is not a function. Use one such as cl, cd or thickness, or sqrt, abs, exp, log, min "
                "or max.",
                word);
}

static int fail_unknown_point(parser *in, const char *start, const char *word)
{
    const char *guess = NULL;
    for (int index = 0; index < in->settings->point_count; index++)
        guess = foil_closer_name(word, guess, in->settings->points[index].name);
    if (guess != NULL && *guess != '\0')
        return fail(in, start, "no point is called \"%s\". Did you mean %s?", word, guess);
    return fail(in, start, "no point is called \"%s\". Add \"name: %s\" to an item of optimize.points.", word,
                word);
}

/* Passes over the name of a point and its dot, and returns that point; or else EACH_POINT. The names are
 * matched whole, so that one such as "take-off" needs no quotes. */
static int read_point(parser *in)
{
    int found = EACH_POINT;
    size_t longest = 0;
    for (int index = 0; index < in->settings->point_count; index++) {
        const char *name = in->settings->points[index].name;
        const size_t length = strlen(name);
        if (length > longest && strncmp(in->next, name, length) == 0 && in->next[length] == '.') {
            found = index;
            longest = length;
        }
    }
    in->next += found != EACH_POINT ? longest + 1 : 0;
    return found;
}

static int parse_function(parser *in, const char *start, function_kind kind, int owner)
{
    const function_traits *is = &function_properties[kind];
    formula_symbol symbol = {SYMBOL_FUNCTION, function_of(kind, 0),
                             function_needs_flow(kind) ? owner : NO_POINT};
    if (!function_needs_flow(kind) && owner != EACH_POINT)
        return fail(in, start, "%s is of the shape, which all points share. Write it without a point.",
                    is->name);
    if ((is->takes_station || is->takes_range) && accept(in, "("))
        parse_stations(in, &symbol.of);
    return add_symbol(in, symbol);
}

static int parse_name(parser *in, int owner)
{
    const char *start = in->next;
    char word[WORD_SIZE], lower[WORD_SIZE];
    read_word(in, word);
    if (*word == '\0')
        return fail_unexpected(in, "a function");
    if (owner == EACH_POINT && *in->next == '.')
        return fail_unknown_point(in, start, word);
    for (size_t k = 0; k <= strlen(word); k++)
        lower[k] = (char)tolower((unsigned char)word[k]);
    for (int k = 0; owner == EACH_POINT && k < COUNT_OF(operations); k++)
        if (strcmp(lower, operations[k].name) == 0)
            return parse_arguments(in, operations[k].name, operations[k].kind);
    for (symbol_kind kind = SYMBOL_MACH; kind <= SYMBOL_FLAP; kind++)
        if (strcmp(lower, condition_names[kind]) == 0)
            return add_symbol(in, (formula_symbol){kind, function_of(FUNCTION_NONE, 0), owner});
    const function_kind kind = function_kind_named(lower, strlen(lower));
    return kind != FUNCTION_NONE ? parse_function(in, start, kind, owner)
                                 : fail_unknown_name(in, start, word, owner != EACH_POINT);
}

static int parse_operand(parser *in)
{
    const char first = peek(in), *start = in->next;
    const int owner = read_point(in);
    if (owner != EACH_POINT || isalpha((unsigned char)first) || first == '_')
        return parse_name(in, owner);
    if (starts_number(start)) {
        const double number = read_number(in);
        if (!has_failed(in) && in->next[-1] == '.' && isalpha((unsigned char)*in->next))
            return fail(in, start,
                        "a formula calls a point by its name. Give the point one, as in \"name: cruise\".");
        return add_step(in, (formula_step){STEP_NUMBER, .number = number});
    }
    if (!accept(in, "("))
        return fail_unexpected(in, "a number, a function or a \"(\"");
    const int inside = parse_sum(in);
    close_parenthesis(in, start);
    return inside;
}

/* Every cycle of the rules passes through here, so this bounds the stack. */
static int parse_signed(parser *in)
{
    if (in->depth == MAX_FORMULA_DEPTH)
        return fail(in, in->next, "it is nested more than %d deep. Simplify it.", MAX_FORMULA_DEPTH);
    in->depth++;
    int result;
    if (accept(in, "-")) {
        result = parse_signed(in);
        result = add_operation(in, STEP_NEGATE, result, result);
    } else if (accept(in, "+")) {
        result = parse_signed(in);
    } else {
        result = parse_operand(in);
        if (accept(in, "^") || accept(in, "**"))
            result = add_operation(in, STEP_POWER, result, parse_signed(in));
    }
    in->depth--;
    return result;
}

static int parse_product(parser *in)
{
    int result = parse_signed(in);
    while (peek(in) == '*' || peek(in) == '/') {
        const step_kind kind = *in->next++ == '*' ? STEP_MULTIPLY : STEP_DIVIDE;
        result = add_operation(in, kind, result, parse_signed(in));
    }
    return result;
}

static int parse_sum(parser *in)
{
    int result = parse_product(in);
    while (peek(in) == '+' || peek(in) == '-') {
        const step_kind kind = *in->next++ == '+' ? STEP_ADD : STEP_SUBTRACT;
        result = add_operation(in, kind, result, parse_product(in));
    }
    return result;
}

static void expect_end(parser *in)
{
    const char next = peek(in);
    if (next == ')')
        fail(in, in->next, "this \")\" closes nothing.");
    else if (next == ',' && isdigit((unsigned char)in->next[1]))
        fail(in, in->next, "write decimals with a point, not a comma.");
    else if (next == '<' || next == '>' || next == '=')
        fail(in, in->next, "a formula holds no comparison. Give a constraint's bound as min, max or equals.");
    else if (next != '\0')
        fail_unexpected(in, "one of + - * / ^");
}

bool formula_parse(const char *text, const optimize_settings *settings, formula *code,
                   formula_mistake *mistake)
{
    assert(strlen(text) < FORMULA_SIZE);
    parser in = {text, text, settings, code, mistake, 0};
    code->step_count = code->symbol_count = mistake->column = 0;
    parse_sum(&in);
    expect_end(&in);
    if (code->symbol_count == 0)
        fail(&in, text, "it names no function, so no design can change it.");
    return !has_failed(&in);
}

bool formula_check_early(const char *text, const optimize_settings *settings, formula_mistake *mistake)
{
    const char *outermost = text;
    int depth = 0;
    bool names_point = false;
    for (const char *letter = text; *letter != '\0'; letter++) {
        outermost = depth == 0 ? letter : outermost;
        depth += (*letter == '(') - (*letter == ')');
        names_point |= letter[0] == '.' && isalpha((unsigned char)letter[1]);
    }
    formula code;
    if (!names_point)
        return formula_parse(text, settings, &code, mistake);
    mistake->column = 0;
    if (depth > 0)
        fail_unclosed(&(parser){text, text, .mistake = mistake}, outermost);
    return depth <= 0;
}
