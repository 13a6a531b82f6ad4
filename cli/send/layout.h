/* The text of `show` as a frame: lines, and with the options, bars, big digits and marquees. */
#ifndef CLI_SEND_LAYOUT_H
#define CLI_SEND_LAYOUT_H

#include <lcd675.h>

#include "core/command.h"

typedef struct {
    lcd675_align align;
    bool wrap;
    bool scroll;
    bool widgets;
    bool may_cut;  /* text that does not fit gets no note */
    uint32_t step; /* how far the marquees have run */
} send_layout;

typedef struct {
    lcd675_frame frame;
    bool is_cut;
    bool scrolls; /* the next step gives another frame */
} send_screen;

extern const cli_option send_layout_options[];

bool send_read_layout(const cli_arguments *arguments, send_layout *layout);

/* `text` is clean, as from send_join_text(). Returns false after an error about a widget. */
bool send_compose(send_screen *screen, const lcd675 *lcd, const send_layout *layout,
                  const char *text);

/* Says that text was cut, if it was and the options allow. It prints once for each layout. */
void send_note_cut(const send_screen *screen, const lcd675 *lcd, send_layout *layout);

#endif
