#include "io/selig.h"

#include "base/text_format.h"

#include <string.h>
#include <strings.h>

/* XFOIL takes the first line for a point when Fortran can read numbers from its start, and skips it when
 * it begins with a comment mark. A title is safe when it starts with a word that is no number to Fortran,
 * which also reads "inf", "nan", and a bare exponent such as "e387" or "d1". */
static bool starts_with_word(const char *title)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const size_t length = strspn(title, letters);
    if (length == 1)
        return strchr("dDeEqQ", title[0]) == NULL;
    return length > 1 && strncasecmp(title, "inf", 3) != 0 && strncasecmp(title, "nan", 3) != 0;
}

void selig_put_title(const char *title, buffer *out)
{
    title += strspn(title, " \t\r\n");
    if (!starts_with_word(title))
        buffer_puts(out, *title != '\0' ? "Airfoil " : "Airfoil");
    text_put_line(out, title);
}

void selig_write(const char *title, const point *points, int count, buffer *out)
{
    selig_put_title(title, out);
    buffer_puts(out, "\n");
    for (int i = 0; i < count; i++) {
        text_put_number(out, "% .12f", points[i].x);
        buffer_puts(out, " ");
        text_put_number(out, "% .12f", points[i].y);
        buffer_puts(out, "\n");
    }
}
