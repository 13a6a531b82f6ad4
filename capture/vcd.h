/* Value change dumps (IEEE 1364): what the header's reader and the body's share. */
#ifndef CAPTURE_VCD_H
#define CAPTURE_VCD_H

#include "capture/reader.h"

/* The next word, valid until the one after it is taken. Empty at the end, or on failure. */
static inline span vcd_word(capture *file)
{
    capture_input *input = &file->input;
    char *at = input->next;
    for (;;) {
        uint64_t lines = 0;
        for (; at < input->end && is_blank(*at); at++) {
            lines += *at == '\n';
        }
        input->line += lines;
        input->next = at;
        if (!input_is_low(input)) {
            break;
        }
        capture_slide(file);
        at = input->next;
    }
    span word = {at, 0};
    while (!is_blank(*at)) {
        at++;
    }
    input->next = at;
    word.length = (size_t)(at - word.start);
    if (word.length > INPUT_LONGEST) {
        capture_fail_at_line(file, "a word is over %d bytes long", INPUT_LONGEST);
        word.length = 0;
    }
    return word;
}

/* Reads to $enddefinitions. `tick_fs` gets the time scale. */
bool vcd_read_header(capture *file, uint64_t *tick_fs);

/* Reads to $end. `text` gets as many of the words as fit, with one space between them. */
bool vcd_read_section(capture *file, char *text, size_t size);

#endif
