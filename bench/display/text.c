#include "text.h"

lcdbi_text lcdbi_text_start(char *buffer, size_t size)
{
    buffer[0] = '\0';
    return (lcdbi_text){buffer, buffer + size - 1};
}

void lcdbi_text_add(lcdbi_text *text, const char *more)
{
    while (*more != '\0' && text->next < text->last) {
        *text->next++ = *more++;
    }
    *text->next = '\0';
}

static void add_digit(lcdbi_text *text, uint64_t digit)
{
    lcdbi_text_add(text, (const char[]){"0123456789ABCDEF"[digit], '\0'});
}

void lcdbi_text_format(lcdbi_text *text, const char *format, const char *const *strings)
{
    for (; *format != '\0'; format++) {
        if (format[0] == '%' && format[1] == 's') {
            lcdbi_text_add(text, *strings++);
            format++;
        } else {
            lcdbi_text_add(text, (const char[]){*format, '\0'});
        }
    }
}

void lcdbi_text_add_hex(lcdbi_text *text, unsigned byte)
{
    add_digit(text, byte >> 4 & 0xF);
    add_digit(text, byte & 0xF);
}

void lcdbi_text_add_decimal(lcdbi_text *text, uint64_t value, uint64_t unit)
{
    uint64_t place = unit;
    while (value / place >= 10) {
        place *= 10;
    }
    for (; place >= unit || (place > 0 && value > 0); place /= 10) {
        if (place == unit / 10) {
            lcdbi_text_add(text, ".");
        }
        add_digit(text, value / place);
        value %= place;
    }
}
