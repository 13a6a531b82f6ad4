/* A screen as people read it: a custom glyph that draws one of liblcd675's letters is that letter.
 */
#ifndef RIG_LETTERS_H
#define RIG_LETTERS_H

#include <lcdbench/screen.h>

/* As lcdb_screen_row_text(), but with the letters. Returns `text`. */
const char *rig_row_text(const lcdb_screen *screen, unsigned row, char text[LCDB_ROW_TEXT_SIZE]);

/* Bit n is set if glyph n is on the screen; and if it is, but is no letter. */
unsigned rig_glyphs_shown(const lcdb_screen *screen);
unsigned rig_pictures_shown(const lcdb_screen *screen);

/* Whether the cells hold the same codes, and the glyphs among them have the same dots. */
bool rig_same_text(const lcdb_screen *one, const lcdb_screen *other);

#endif
