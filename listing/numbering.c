/* Which line of which file a statement is. Where that is in doubt, its line in the listing is
 * given instead, since a wrong line would send the reader astray. */
#include <stdio.h>

#include "listing/assembly.h"

/* A listing has its source's name, but for the extension. Most give that on their first page. */
static const char *source_name(const text_reader *in)
{
    static const char *const extensions[] = {".asm", ".a51", ".src"};
    char page[1024];
    snprintf(page, sizeof page, "%.*s", (int)sizeof page - 1, in->text);
    const char *extension = extensions[0];
    for (size_t i = sizeof extensions / sizeof extensions[0]; i > 0; i--) {
        const char *rest = after_first(page, extensions[i - 1]);
        extension = rest && !is_name_character(*rest) ? extensions[i - 1] : extension;
    }
    const char *dot = strrchr(in->file, '.');
    char name[LINE_SIZE];
    snprintf(name, sizeof name, "%.*s%s", dot ? (int)(dot - in->file) : LINE_SIZE / 2, in->file,
             extension);
    return listing_keep(in->list, name, strlen(name));
}

line_counter listing_line_counter(text_reader *in, numbering numbers)
{
    /* Keil's #include puts a header's lines among the source's, without a mark. */
    const bool has_c_header = numbers == NUMBERS_RUN_ON && strstr(in->text, " sfr ");
    return (line_counter){.numbers = has_c_header ? NUMBERS_UNRELATED : numbers,
                          .files = {{source_name(in), 0}}};
}

/* The file that a statement includes, or NULL. */
static const char *included_by(listing *list, const char *source)
{
    const word directive = take_name(&source);
    if (!word_is_one_of(directive, "include #include $include .include ")) {
        return NULL;
    }
    source += strspn(source, " \"<('");
    return listing_keep_file(list, source, strcspn(source, "\">)';"));
}

static void enter_file(line_counter *lines)
{
    if (lines->depth + 1 == INCLUDES_MAX) {
        lines->numbers = NUMBERS_UNRELATED;
        return;
    }
    lines->depth++;
    lines->files[lines->depth].name = lines->included;
    lines->files[lines->depth].line = 0;
}

/* An included file has ended when the number goes back, or jumps to the line after an include. */
static void follow_by_file(line_counter *lines, uint32_t number)
{
    if (lines->included && (number == 1 || number != lines->files[lines->depth].line + 1)) {
        enter_file(lines);
    }
    if (number != lines->files[lines->depth].line + 1) {
        for (uint32_t outer = lines->depth; outer > 0; outer--) {
            if (number == lines->files[outer - 1].line + 1) {
                lines->depth = outer - 1;
                break;
            }
        }
    }
    while (lines->depth > 0 && number <= lines->files[lines->depth].line) {
        lines->depth--;
    }
    lines->files[lines->depth].line = number;
}

/* Numbers are skipped for lines that are not listed, which may be of this file, of an included
 * one, or of a macro. */
static void follow_run_on(line_counter *lines, const statement *s)
{
    const uint32_t skipped = s->number - lines->last_number - 1;
    const bool after_include = lines->included || s->depth < lines->depth;
    if (s->number <= lines->last_number || (skipped && !after_include && lines->has_macros)) {
        lines->numbers = NUMBERS_UNRELATED;
    }
    lines->last_number = s->number;
    if (s->expanded) {
        return;
    }
    if (s->depth > lines->depth) {
        enter_file(lines);
        lines->files[lines->depth].line += skipped;
    }
    lines->depth = s->depth < lines->depth ? s->depth : lines->depth;
    lines->files[lines->depth].line += 1 + (after_include ? 0 : skipped);
}

size_t listing_count_line(text_reader *in, line_counter *lines, const statement *s, size_t row)
{
    if (lines->numbers == NUMBERS_RUN_ON) {
        follow_run_on(lines, s);
    }
    if (s->expanded) {
        return row;
    }
    if (lines->numbers == NUMBERS_BY_FILE) {
        follow_by_file(lines, s->number);
    }
    lines->included = included_by(in->list, s->source);
    lines->has_macros |= word_is(take_name(&(const char *){s->source}), "endm");
    if (lines->numbers == NUMBERS_UNRELATED || !lines->files[lines->depth].name) {
        return listing_add_row(in->list, in->file, in->number, s->source);
    }
    return listing_add_row(in->list, lines->files[lines->depth].name,
                           lines->files[lines->depth].line, s->source);
}
