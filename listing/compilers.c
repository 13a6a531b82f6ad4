/* How each compiler quotes its source in the assembly that it writes. */
#include "listing/assembly.h"

/* "main.c: 14: text" at `text`. A Windows path has a colon of its own. */
static bool parse_c_quotation(const char *text, quotation *quoted)
{
    text = skip_spaces(text);
    for (const char *at = text; *at && *at != ';'; at++) {
        const char *rest = at + 1;
        if (*at == ':' && at - text > 2 && (after(at - 2, ".c") || after(at - 2, ".h")) &&
            take_number(&rest, 10, &quoted->line) && take(&rest, ":")) {
            quoted->path = (word){text, (size_t)(at - text)};
            quoted->text = rest + (*rest == ' ');
            return true;
        }
    }
    return false;
}

/* __delay_ms leaves its clock in the quotation: (10)*(4000000UL/4000.0) */
static void find_xc8_clock(listing *list, const char *text)
{
    const char *rest = after_first(text, "_delay((unsigned long)");
    uint32_t hertz = 0;
    rest = rest ? after_first(rest, ")*(") : NULL;
    if (rest && (take(&rest, "("), take_number(&rest, 10, &hertz))) {
        rest += strspn(rest, "uUlL)");
        if (take(&rest, "/4000")) {
            listing_declare_clock(list, hertz);
        }
    }
}

/* Lines that made no code are joined to the next: ";main.c: 13: {;main.c: 14: text". */
static bool quote_c(listing *list, const char *source, size_t *row)
{
    quotation quoted;
    if (*skip_spaces(source) != ';' || !parse_c_quotation(skip_spaces(source) + 1, &quoted)) {
        return false;
    }
    for (bool more = true; more;) {
        quotation next = quoted;
        const char *end = strchr(quoted.text, ';');
        while (end && !parse_c_quotation(end + 1, &next)) {
            end = strchr(end + 1, ';');
        }
        more = end != NULL;
        char text[LINE_SIZE] = "";
        strncat(text, quoted.text, more ? (size_t)(end - quoted.text) : sizeof text - 1);
        find_xc8_clock(list, text);
        *row = listing_add_quotation(list, (quotation){quoted.path, quoted.line, text});
        quoted = next;
    }
    return true;
}

/* ;  .line  14; "main.c"  text */
static bool quote_sdcc_pic(listing *list, const char *source, size_t *row)
{
    quotation quoted;
    take(&source, ";");
    if (!take(&source, ".line") || !take_number(&source, 10, &quoted.line) || !take(&source, ";") ||
        !take(&source, "\"") || !strchr(source, '"')) {
        return false;
    }
    quoted.path = (word){source, strcspn(source, "\"")};
    quoted.text = skip_spaces(source + quoted.path.length + 1);
    *row = listing_add_quotation(list, quoted);
    return true;
}

/* Other numbers stand for odd crystals, as 3 does for 3.58 MHz. */
static void find_basic_clock(listing *list, const char *source)
{
    if (take(&source, "#define") && word_is_one_of(take_name(&source), "osc __xtal ")) {
        const word megahertz = take_name(&source);
        uint32_t number = 0;
        if (word_is_one_of(megahertz, "4 8 10 12 16 20 ")) {
            take_number(&(const char *){megahertz.text}, 10, &number);
            listing_declare_clock(list, number * 1000000);
        }
    }
}

/* F1_000014 equ $ ; in [MAIN.BAS] text */
static bool quote_proton(listing *list, const char *source, size_t *row)
{
    find_basic_clock(list, source);
    quotation quoted;
    uint32_t file;
    if (!take(&source, "F") || !take_number(&source, 10, &file) || !take(&source, "_")) {
        return false;
    }
    const char *path = strchr(source, '[');
    if (take_number(&source, 10, &quoted.line) && path && strchr(path, ']')) {
        quoted.path = (word){path + 1, strcspn(path + 1, "]")};
        quoted.text = skip_spaces(strchr(path, ']') + 1);
        *row = listing_add_quotation(list, quoted);
        return true;
    }
    *row = after(source, "EOF") ? NO_ROW : *row;
    return true;
}

/* ; C:\MAIN.PBP     00014   text */
static bool quote_picbasic(listing *list, const char *source, size_t *row)
{
    find_basic_clock(list, source);
    if (!after(source, "; ")) {
        return false;
    }
    const char *path = source + 2;
    for (const char *dot = strchr(path, '.'); dot; dot = strchr(dot + 1, '.')) {
        const char *rest = dot;
        take_name(&rest);
        quotation quoted = {{path, (size_t)(rest - path)}, 0, NULL};
        if (take_number(&rest, 10, &quoted.line) == 5) {
            quoted.text = skip_spaces(rest);
            *row = listing_add_quotation(list, quoted);
            return true;
        }
    }
    return false;
}

static bool is_c_function(word label)
{
    const bool in_interrupt = after(label.text, "i1_") != NULL;
    const bool is_made_up = after(label.text, "__p") || after(label.text, "__end_of") ||
                            (label.text[0] == '_' && isdigit((unsigned char)label.text[1]));
    return (label.text[0] == '_' || in_interrupt) && !is_made_up;
}

static bool is_basic_label(word label)
{
    return !after(label.text, "_LBL_") && !after(label.text, "L0") && !after(label.text, "BC@LL");
}

const compiler *listing_compiler_of(const text_reader *in)
{
    static const compiler compilers[] = {
        {";; *************** function", quote_c, is_c_function, true},
        {".optsdcc", quote_c, is_c_function, true},
        {"; PIC port for the 14-bit core", quote_sdcc_pic, is_c_function, true},
        {";FILE F1 = ", quote_proton, is_basic_label, false},
        {"microEngineering Labs, Inc. A", quote_picbasic, is_basic_label, false},
    };
    for (size_t i = 0; i < sizeof compilers / sizeof compilers[0]; i++) {
        if (strstr(in->text, compilers[i].sign)) {
            return &compilers[i];
        }
    }
    return NULL;
}
