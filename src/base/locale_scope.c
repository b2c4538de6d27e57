#include "base/locale_scope.h"

locale_scope locale_scope_enter(void)
{
    /* Should newlocale fail, its null result makes uselocale a query that changes nothing. */
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return (locale_scope){plain, uselocale(plain)};
}

void locale_scope_leave(locale_scope scope)
{
    uselocale(scope.host);
    if (scope.plain != (locale_t)0)
        freelocale(scope.plain);
}
