/* report.html: one page that needs no script and no network.
 *
 * Start from {0} and add the parts in reading order. All text is escaped, and figures are drawn at once, so
 * nothing passed in need outlive the call. Running out of memory sets `failed` on the buffer that the page
 * is written to. */
#ifndef FOIL_REPORT_PAGE_H
#define FOIL_REPORT_PAGE_H

#include "plot/field_plot.h"
#include "plot/mesh_plot.h"
#include "plot/plot.h"
#include "plot/wall_plot.h"
#include "report/table.h"

typedef struct {
    buffer headlines, body;
    buffer verdict; /* on a result that has converged */
    bool doubtful;  /* the verdict is against the result */
    int figure_count;
    bool in_figures; /* the last part was a figure, so the next one may stand beside it */
} html_page;

/* What heads the page. */
typedef struct {
    const char *title, *subtitle, *status;
    const char *failure;          /* why the result is not to be trusted, or NULL */
    const char *notes, *warnings; /* one remark on each line */
} page_cover;

/* A headline is one large number. All stand together at the top, whenever they are added. `format` is
 * printf's for one double, and `detail` is small print below the number, or NULL. */
void page_add_headline(html_page *page, const char *label, const char *format, double value,
                       const char *detail);
/* Adds a sentence to the banner. One that is against the result also keeps the banner from being green. */
void page_add_verdict(html_page *page, bool against, const char *text);
void page_add_heading(html_page *page, const char *text);
void page_add_paragraph(html_page *page, const char *format, ...) PRINTF_LIKE(2, 3);
void page_add_table(html_page *page, const table *sheet);
void page_add_preformatted(html_page *page, const char *text);

/* Figures are numbered, and those that follow one another flow in a grid. The SVG goes into the buffer that
 * the first call returns, and the second takes the caption. page_add_plot does both, for any kind of plot. */
buffer *page_begin_figure(html_page *page);
void page_end_figure(html_page *page, const char *format, ...) PRINTF_LIKE(2, 3);
/* Puts the next figure on the left, so that it and the one after it stand side by side. */
void page_begin_row(html_page *page);
#define page_add_plot(page, figure, ...)                                                                     \
    (_Generic(*(figure), plot                                                                                \
              : plot_write_svg, field_plot                                                                   \
              : field_plot_write_svg, mesh_view                                                              \
              : mesh_plot_write_svg, wall_plot                                                               \
              : wall_plot_write_svg)(figure, page_begin_figure(page)),                                       \
     page_end_figure(page, __VA_ARGS__))

void page_write_html(const html_page *page, const page_cover *cover, buffer *out);
void page_free(html_page *page);

#endif
