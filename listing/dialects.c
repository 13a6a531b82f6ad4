/* The columns of each assembler's listing. */
#include "listing/assembly.h"

static size_t column_of(const text_reader *in, const char *cursor)
{
    return (size_t)(skip_spaces(cursor) - in->line);
}

/* Takes code, `digits` to a piece, for as long as it starts before a column. */
static void take_code(const text_reader *in, const char **cursor, size_t digits, size_t end,
                      statement *s)
{
    while (s->count < STATEMENT_CODE_MAX && column_of(in, *cursor) < end &&
           take_hex(cursor, digits, &s->code[s->count])) {
        s->count++;
    }
}

/* 0005   1683 1303      00019         banksel TRISB
 * 0007   1586               M         bsf PORTB, 3
 *   00000020            00004 count   equ 0x20 */
static bool split_mpasm(text_reader *in, statement *s)
{
    const char *rest = in->line;
    if (column_of(in, rest) == 2) {
        take_hex(&rest, 8, &s->value);
    } else if (column_of(in, rest) == 0 && !take_hex(&rest, 4, &s->address)) {
        return false;
    }
    take_code(in, &rest, 4, 22, s);
    s->unlinked = column_of(in, rest) < 22 && strchr(rest, '?');
    rest = from_column(in->line, 22);
    s->expanded = after(rest, "    M") != NULL;
    if (s->expanded || (*rest != ' ' && take_number(&rest, 10, &s->number) == 5)) {
        s->source = from_column(in->line, 28);
    }
    return s->source || s->count > 0;
}

/* 000001   0aa0     incf    0x20, 0x1        start   incf count, f */
static bool split_pic_linker(text_reader *in, statement *s)
{
    const char *rest = in->line;
    if (column_of(in, rest) == 0 && !take_hex(&rest, 6, &s->address)) {
        return false;
    }
    take_code(in, &rest, 4, 10, s);
    /* MPLINK adds the file's path, far to the right. */
    char *path = strstr(in->line, ":\\");
    if (path && path - in->line > 100 && path[-2] == ' ') {
        path[-1] = '\0';
    }
    s->source = from_column(in->line, 43);
    s->source = s->count > 0 && !*skip_spaces(s->source) ? NULL : s->source;
    return true;
}

/* * 2780  0031- 1186                      bcf     LCD_EREG, LCD_EBIT
 *      +  0349-                           _tick
 *     51  =0020                           _count  EQU  RAM_START + 000h */
static bool split_picbasic(text_reader *in, statement *s)
{
    const char *rest = in->line;
    take(&rest, "*");
    s->expanded = take(&rest, "+");
    if (!s->expanded && !take_number(&rest, 10, &s->number)) {
        return false;
    }
    if (column_of(in, rest) == 8 && take(&rest, "=")) {
        take_hex(&rest, 4, &s->value);
    } else if (column_of(in, rest) == 8 && take_hex(&rest, 4, &s->address) && take(&rest, "-")) {
        take_code(in, &rest, 4, 38, s);
    }
    s->source = from_column(in->line, 40);
    return true;
}

/*    423     078E  120A  118A  2714          fcall   _send
 *      +                          a comment that did not fit */
static bool split_xc8(text_reader *in, statement *s)
{
    static const char more[] = "      +                          ";
    while (after(in->next, more)) {
        listing_join_line(in, strlen(more));
    }
    const char *rest = in->line;
    if (!take_number(&rest, 10, &s->number)) {
        return false;
    }
    if (column_of(in, rest) < 14 && take_hex(&rest, 4, &s->address)) {
        while (after(rest, "  ") && rest[2] != ' ' && s->count < STATEMENT_CODE_MAX &&
               take_hex(&rest, 4, &s->code[s->count])) {
            s->count++;
        }
    }
    s->source = skip_spaces(rest);
    return true;
}

/* Keil's A51, and those that follow Intel's ASM51 as it does.
 *
 * 0004 020000   F       12     start:  LJMP main
 * 0007 7438       +1     3             an included line; or with =1
 * 0009 7438             14+1           a macro's
 *   0030                15     count   EQU 30H */
static bool split_a51(text_reader *in, statement *s)
{
    const char *rest = in->line;
    if (column_of(in, rest) == 2) {
        take_hex(&rest, 4, &s->value);
    } else if (column_of(in, rest) == 0 && !take(&rest, "----") &&
               !take_hex(&rest, 4, &s->address)) {
        return false;
    }
    if (column_of(in, rest) == 5) {
        for (rest = skip_spaces(rest); s->count < STATEMENT_CODE_MAX && *rest && *rest != ' ';
             rest += 2) {
            const char pair[] = {rest[0], rest[1], '\0'};
            if (!take_hex(&(const char *){pair}, 2, &s->code[s->count++])) {
                return false;
            }
        }
    }
    s->unlinked = column_of(in, rest) < 20 && take(&rest, "F ");
    if (column_of(in, rest) < 24 && (take(&rest, "=") || take(&rest, "+"))) {
        take_number(&rest, 10, &s->depth);
    }
    if (column_of(in, rest) < 27 && take_number(&rest, 10, &s->number)) {
        s->expanded = after(rest, "+") || after(rest, " +");
        s->source = from_column(rest, 5);
    }
    return s->source || s->count > 0;
}

/*    83:    0000  74 FF           MOV A, #0FFH
 *     6: 1        N        80     P0      DATA    080H
 *    90+ 1  0002  00              a macro's */
static bool split_asem(text_reader *in, statement *s)
{
    const char *rest = in->line;
    if (column_of(in, rest) < 5 && take_number(&rest, 10, &s->number)) {
        s->expanded = take(&rest, "+");
        if (!s->expanded && !take(&rest, ":")) {
            return false;
        }
        if (column_of(in, rest) < 8) {
            take_number(&rest, 10, &s->depth);
        }
        s->source = from_column(in->line, 32);
    }
    if (column_of(in, rest) == 10 && take_hex(&rest, 4, &s->address)) {
        take_code(in, &rest, 2, 30, s);
    } else if (column_of(in, rest) <= 16 && (take(&rest, "N ") || take(&rest, "D "))) {
        take_number(&rest, 16, &s->value);
    }
    return s->source || s->count > 0;
}

/*       000073 85 08 82         [24]  358         mov     dpl,_count
 * Before linking, a letter stands in place of the space before some bytes. */
static bool split_sdas(text_reader *in, statement *s)
{
    const char *rest = in->line;
    uint32_t number;
    if (column_of(in, rest) <= 6) {
        take_number(&rest, 16, &s->address);
    } else if (column_of(in, rest) > 20 && column_of(in, rest) < 30) {
        take_hex(&rest, 6, &s->value);
    }
    if (s->address == NO_ADDRESS && column_of(in, rest) < 14) {
        rest = skip_spaces(rest) - 1;
    }
    for (; *rest && isxdigit((unsigned char)rest[1]) && s->count < STATEMENT_CODE_MAX; rest += 3) {
        const char pair[] = {rest[1], rest[2], '\0'};
        if (!take_hex(&(const char *){pair}, 2, &s->code[s->count++])) {
            return false;
        }
        s->unlinked |= *rest != ' ';
    }
    if (take(&rest, "[") && take_number(&rest, 10, &number)) {
        take(&rest, "]");
    }
    if (take_number(&rest, 10, &s->number)) {
        s->source = from_column(rest, 1);
    }
    return s->source || s->count > 0;
}

const dialect *listing_dialect_of(const text_reader *in)
{
    static const dialect dialects[] = {
        {"MPASM", split_mpasm, true, NUMBERS_BY_FILE},
        {"gpasm-", split_mpasm, true, NUMBERS_BY_FILE},
        {"MPLINK", split_pic_linker, true, NUMBERS_UNRELATED},
        {"gplink-", split_pic_linker, true, NUMBERS_UNRELATED},
        {"PM Assembler", split_picbasic, true, NUMBERS_UNRELATED},
        {"Microchip ", split_xc8, true, NUMBERS_UNRELATED},
        {"HI-TECH ", split_xc8, true, NUMBERS_UNRELATED},
        {"ASEM-51", split_asem, false, NUMBERS_RUN_ON},
        {" PAGE ", split_a51, false, NUMBERS_RUN_ON},
    };
    /* These have no heading. */
    static const dialect sdas = {"", split_sdas, false, NUMBERS_BY_FILE};
    static const dialect other = {NULL, split_a51, false, NUMBERS_RUN_ON};
    for (size_t i = 0; i < sizeof dialects / sizeof dialects[0]; i++) {
        if (strstr(in->line, dialects[i].heading)) {
            return &dialects[i];
        }
    }
    return strstr(in->text, ".area") ? &sdas : &other;
}
