#include "report/page.h"

#include "base/text_format.h"

#include <string.h>

/* The policy forbids every script and request, and the empty icon stops the browser asking for one. */
static const char head[] = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                           "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
                           "<meta http-equiv=\"Content-Security-Policy\" "
                           "content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n"
                           "<link rel=\"icon\" href=\"data:,\">\n";

static const char style[] =
    "<style>\n"
    "*{box-sizing:border-box;-webkit-print-color-adjust:exact;print-color-adjust:exact}\n"
    "html{background:#fff;color:#1c2430;font:16px/1.5 system-ui,'Segoe UI',Helvetica,Arial,sans-serif;"
    "-webkit-text-size-adjust:100%}\n"
    "body{max-width:70rem;margin:0 auto;padding:2.25rem 1.75rem;overflow-wrap:break-word}\n"
    "h1{font-size:1.9rem;line-height:1.2;letter-spacing:-.015em;margin:0}\n"
    "h2{font-size:1.2rem;margin:2.4rem 0 1rem;padding-bottom:.3rem;border-bottom:1px solid #d5dae1;"
    "break-after:avoid}\n"
    "p{max-width:50rem;margin:1rem 0}\n"
    ".subtitle{color:#566170;font-size:1.05rem;margin:.35rem 0 0;max-width:none}\n"
    ".status{margin:1.25rem 0;padding:.65rem 1rem;border-left:5px solid;border-radius:4px}\n"
    ".status strong{margin-right:.6em}\n"
    ".good{background:#e9f6f0;border-color:#00875f}.good strong{color:#006648}\n"
    ".caution{background:#ffe9b3;border-color:#b87400}\n"
    ".bad{background:#b3261e;border-color:#6d120d;color:#fff;padding:1rem}\n"
    ".bad strong,.caution strong{display:block;font-size:1.3rem}\n"
    ".headlines{display:grid;grid-template-columns:repeat(auto-fit,minmax(9rem,1fr));gap:.75rem;"
    "margin:1.25rem 0}\n"
    ".headlines div{border:1px solid #d5dae1;border-radius:6px;padding:.65rem .9rem}\n"
    "dt,dd+dd{color:#566170;font-size:.85rem}dd{margin:0}\n"
    "dt+dd{font-size:1.6rem;font-weight:600;line-height:1.3}\n"
    "ul{list-style:none;margin:.75rem 0;padding:0;font-size:.93rem}\n"
    "li{margin:.35rem 0;padding:.35rem .8rem;border-left:3px solid #aab3bf;background:#f5f7f9}\n"
    ".warnings li{border-color:#e69f00;background:#fff6df}\n"
    ".figures{display:grid;grid-template-columns:repeat(2,minmax(0,1fr));gap:1.75rem 2.25rem;"
    "margin:1.25rem 0}\n"
    "figure{margin:0;break-inside:avoid}figure>svg{display:block;width:100%;height:auto}\n"
    "figcaption{color:#566170;font-size:.88rem;margin-top:.35rem}figcaption b{color:#1c2430}\n"
    ".table{overflow-x:auto;margin:1.25rem 0}\n"
    "table{border-collapse:collapse;font-size:.93rem;font-variant-numeric:tabular-nums;"
    "border-block:2px solid #1c2430}\n"
    "th,td{padding:.3rem 1rem;text-align:right;white-space:nowrap}.text{text-align:left}\n"
    "th{border-bottom:1px solid #1c2430;white-space:normal;vertical-align:bottom}\n"
    "tr{break-inside:avoid}tr:nth-child(even){background:#f5f7f9}\n"
    "pre{background:#f5f7f9;border-radius:6px;padding:1rem;white-space:pre-wrap;"
    "font:.82rem/1.45 ui-monospace,Menlo,Consolas,monospace}\n"
    "footer{color:#566170;font-size:.8rem;margin-top:2.5rem}\n"
    "@media screen and (max-width:46rem){body{padding:1.25rem .8rem}h1{font-size:1.45rem}"
    ".figures{grid-template-columns:minmax(0,1fr)}table{font-size:.8rem}th,td{padding:.3rem .4rem}}\n"
    "@page{margin:15mm}\n"
    "@media print{html{font-size:12px}body{padding:0}.table{overflow:visible}th,td{padding:.2rem .6rem}}\n"
    "</style>\n";

/* Writes escaped text between two pieces of markup, or nothing at all when the text is NULL. */
static void put_between(buffer *out, const char *opening, const char *text, const char *closing)
{
    if (text == NULL)
        return;
    buffer_puts(out, opening);
    text_put_markup(out, text);
    buffer_puts(out, closing);
}

/* Closes any open grid of figures, and returns the body for a part that takes the full width. */
static buffer *begin_block(html_page *page)
{
    if (page->in_figures)
        buffer_puts(&page->body, "</div>\n");
    page->in_figures = false;
    return &page->body;
}

void page_begin_row(html_page *page)
{
    begin_block(page);
}

buffer *page_begin_figure(html_page *page)
{
    if (!page->in_figures)
        buffer_puts(&page->body, "<div class=\"figures\">\n");
    page->in_figures = true;
    buffer_puts(&page->body, "<figure>\n");
    return &page->body;
}

void page_end_figure(html_page *page, const char *format, ...)
{
    FORMAT_ARGUMENTS(caption, format);
    buffer_printf(&page->body, "<figcaption><b>Figure %d.</b>", ++page->figure_count);
    put_between(&page->body, " ", caption, "");
    buffer_puts(&page->body, "</figcaption>\n</figure>\n");
}

void page_add_headline(html_page *page, const char *label, const char *format, double value,
                       const char *detail)
{
    put_between(&page->headlines, "<div><dt>", label, "</dt><dd>");
    text_put_number(&page->headlines, format, value);
    put_between(&page->headlines, "</dd><dd>", detail, "");
    buffer_puts(&page->headlines, "</dd></div>\n");
}

void page_add_verdict(html_page *page, bool against, const char *text)
{
    put_between(&page->verdict, against ? " <b>" : " ", text, against ? "</b>" : "");
    page->doubtful |= against;
}

void page_add_heading(html_page *page, const char *text)
{
    put_between(begin_block(page), "<h2>", text, "</h2>\n");
}

void page_add_paragraph(html_page *page, const char *format, ...)
{
    FORMAT_ARGUMENTS(text, format);
    put_between(begin_block(page), "<p>", text, "</p>\n");
}

void page_add_table(html_page *page, const table *sheet)
{
    buffer_puts(begin_block(page), "<div class=\"table\">");
    table_write_html(sheet, &page->body);
    buffer_puts(&page->body, "</div>\n");
}

void page_add_preformatted(html_page *page, const char *text)
{
    put_between(begin_block(page), "<pre>", text, "</pre>\n");
}

static void put_remarks(const char *list_class, const char *lead, const char *lines, buffer *out)
{
    if (*lines == '\0')
        return;
    buffer_printf(out, "<ul class=\"%s\">\n", list_class);
    while (*lines != '\0') {
        const size_t length = strcspn(lines, "\n");
        buffer_printf(out, "<li><b>%s:</b> ", lead);
        text_put_markup_part(out, lines, length);
        buffer_puts(out, "</li>\n");
        lines += length + strspn(lines + length, "\n");
    }
    buffer_puts(out, "</ul>\n");
}

void page_write_html(const html_page *page, const page_cover *cover, buffer *out)
{
    out->failed |= page->headlines.failed || page->body.failed || page->verdict.failed;
    buffer_puts(out, head);
    put_between(out, "<title>", cover->title, "</title>\n");
    buffer_puts(out, style);
    put_between(out, "</head>\n<body>\n<h1>", cover->title, "</h1>\n");
    put_between(out, "<p class=\"subtitle\">", cover->subtitle, "</p>\n");
    const bool doubtful = page->doubtful || *cover->warnings != '\0';
    buffer_printf(out, "<div class=\"status %s\">",
                  cover->failure != NULL ? "bad"
                  : doubtful             ? "caution"
                                         : "good");
    put_between(out, "<strong>", cover->status, "</strong>");
    put_between(out, " ", cover->failure, "");
    buffer_printf(out, "%s</div>\n", buffer_text(&page->verdict));
    if (page->headlines.length > 0)
        buffer_printf(out, "<dl class=\"headlines\">\n%s</dl>\n", page->headlines.data);
    put_remarks("warnings", "Warning", cover->warnings, out);
    put_remarks("notes", "Note", cover->notes, out);
    buffer_append(out, buffer_text(&page->body), page->body.length);
    buffer_puts(out, page->in_figures ? "</div>\n" : "");
    buffer_printf(out, "<footer>Foilsmith %s</footer>\n</body>\n</html>\n", foil_version());
}

void page_free(html_page *page)
{
    buffer_free(&page->headlines);
    buffer_free(&page->body);
    buffer_free(&page->verdict);
    *page = (html_page){0};
}
