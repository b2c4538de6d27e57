/* The case's fuzzer reaches the parser too, but through YAML and far more slowly. */
#include "fuzz/target.h"
#include "optim/formula_parser.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    static const optimize_settings settings = {.point_count = 2, .points = {{.name = "a"}, {.name = "b-2"}}};
    char text[FORMULA_SIZE] = "";
    memcpy(text, bytes, count < sizeof text ? count : sizeof text - 1);
    formula code;
    formula_mistake mistake;
    formula_check_early(text, &settings, &mistake);
    if (formula_parse(text, &settings, &code, &mistake))
        formula_evaluate(&code, (double[MAX_SYMBOLS]){0.5, -2}, (double[MAX_SYMBOLS]){0});
    else
        assert(mistake.column >= 1 && (size_t)mistake.column <= strlen(text) + 1 && *mistake.cause != '\0');
    return 0;
}
