/* The .lst of mikroC for the PIC:
 *
 *     _main:
 *     ;main.c,14 ::   Lcd_Init();
 *     0x01E0  0x217B  CALL  _Lcd_Init
 *     ; end of _main
 *
 * A table of the variables follows, as "0x0046  [1]  _seconds". */
#include "listing/readers.h"

typedef struct {
    size_t row;
    const char *routine;
    bool routine_begins;
    bool in_variables;
} progress;

static void read_quotation(text_reader *in, progress *at)
{
    const char *end = strstr(in->line, " ::");
    const char *comma = end;
    while (comma && comma > in->line && *comma != ',') {
        comma--;
    }
    if (!comma || comma == in->line) {
        return;
    }
    quotation quoted = {{in->line + 1, (size_t)(comma++ - in->line - 1)}, 0, skip_spaces(end + 3)};
    take_number(&comma, 10, &quoted.line);
    at->row = quoted.line ? listing_add_quotation(in->list, quoted) : NO_ROW;
}

static void read_variable(listing *list, uint32_t address, const char *rest)
{
    uint32_t size = 0;
    if (take(&rest, "[") && take_number(&rest, 10, &size) && take(&rest, "]")) {
        const word name = take_name(&rest);
        /* The rest are registers, and the compiler's own. */
        const bool is_local = after(name.text, "FARG_") || strstr(name.text, "_L0");
        if (is_local || (name.text[0] == '_' && name.text[1] != '_')) {
            listing_add_name(list, is_local ? LOCALS : VARIABLES, keep_c_name(list, name), address,
                             size);
        }
    }
}

static void read_instruction(text_reader *in, progress *at, uint32_t address, uint32_t opcode)
{
    if (at->routine_begins) {
        listing_add_name(in->list, LABELS, at->routine, address, 1);
        at->routine_begins = false;
    }
    listing_compare_word(in, address, opcode, 0x3FFF);
    listing_add_code(in->list, address, address + 1, at->row, at->routine);
}

listing_result listing_read_mikro(text_reader *in)
{
    progress at = {.row = NO_ROW};
    while (listing_next_line(in)) {
        const char *rest = in->line;
        uint32_t address = 0;
        uint32_t opcode = 0;
        if (take(&rest, "0x") && take_hex(&rest, 4, &address)) {
            if (at.in_variables) {
                read_variable(in->list, address, rest);
            } else if (take(&rest, "0x")) {
                if (!take_hex(&rest, 4, &opcode)) {
                    return LISTING_UNKNOWN; /* it is for another family */
                }
                read_instruction(in, &at, address, opcode);
            }
        } else if (after(in->line, "//**")) {
            at.in_variables = after_first(in->line, "Variables") != NULL;
        } else if (after(in->line, "; end of ")) {
            at = (progress){.row = NO_ROW};
        } else if (in->line[0] == ';') {
            read_quotation(in, &at);
        } else if (in->line[0] != ' ' && !after(in->line, "L_")) {
            const word name = take_name(&rest);
            if (name.length > 0 && *rest == ':') {
                at = (progress){NO_ROW, keep_c_name(in->list, name), true, false};
            }
        }
    }
    return listing_comparison(in);
}
