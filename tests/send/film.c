/* Usage: film BOARD <BYTES
 * Sends the bytes to that board's UART image, and prints every screen that the display passes
 * through, as desk_text() writes it. Fails if a glyph changed while it was on the screen. */
#include <stdio.h>

#include "host/desk.h"

int main(int argc, char **argv)
{
    const bool is_lplex = argc > 1 && strcmp(argv[1], "lplex") == 0;
    desk_open((desk_setup){.board = is_lplex ? LCDB_BOARD_LPLEX : LCDB_BOARD_UFPB});
    for (int next; (next = getchar()) != EOF;) {
        const uint8_t byte = (uint8_t)next;
        rig_send(&desk.rig, &byte, 1);
        puts(desk_text());
    }
    return desk.visible_glyph_changes > 0;
}
