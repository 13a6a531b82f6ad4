// For LCD675Utf8: which code shows a character, on a display with the common ROM (A00).
//
// A letter that the ROM lacks borrows one of the eight custom characters, from 7 downwards. A slot
// is lent again only when no cell shows it, so a letter on the screen never changes. While all are
// taken, a new letter appears without its accent.
#ifndef LCD675_LETTERS_H
#define LCD675_LETTERS_H

#include "LCD675Base.h"

class LCD675Letters
{
  public:
    static constexpr uint8_t kLongestSequence = 4;

    // Returns the length of the first character, or 1 for a byte that starts no valid sequence.
    static uint8_t decode(const uint8_t *text, size_t size, uint16_t &character);

    // An accent that follows its letter, as text from a Mac may have it. It takes no cell.
    static bool isCombiningMark(uint16_t character)
    {
        return character >= 0x0300 && character <= 0x036F;
    }

    // Returns the code to write to `cell`. It first sends the letter's dots, if they are needed.
    uint8_t place(uint16_t character, uint8_t cell, LCD675Base &lcd);

    void noteWrite(uint8_t cell);
    void noteClear();
    void reserve(uint8_t slot);
    void forgetGlyphs();

  private:
    static constexpr uint8_t kSlots = 8;

    uint8_t slotFor(uint8_t letter) const;

    uint8_t letterIn_[kSlots] = {};                // in Latin-1; 0 for none
    uint8_t slotShownIn_[LCD675Base::kCells] = {}; // as a mask; 0 for none
    uint8_t reserved_ = 0;                         // a mask of the sketch's own slots
};

#endif
