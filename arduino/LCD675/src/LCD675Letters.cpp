#include "LCD675Letters.h"

namespace
{
constexpr uint16_t kUnknown = 0xFFFD;

struct RomCode {
    uint16_t character;
    uint8_t code;
};

// The micro sign and the ohm sign each look like a Greek letter, and keyboards give either.
const RomCode kRom[] PROGMEM = {{u'°', 0xDF},   {0x00B5, 0xE4}, {0x03BC, 0xE4},
                                {0x2126, 0xF4}, {0x03A9, 0xF4}, {u'ä', 0xE1},
                                {u'ñ', 0xEE},   {u'ö', 0xEF},   {u'ü', 0xF5}};

struct Letter {
    uint8_t character;
    char plain;
    uint8_t rows[8];
};

// The same dots as liblcd675 draws.
const Letter kLetters[] PROGMEM = {
    {u'à', 'a', {0x08, 0x04, 0x0E, 0x01, 0x0F, 0x11, 0x0F}},
    {u'á', 'a', {0x02, 0x04, 0x0E, 0x01, 0x0F, 0x11, 0x0F}},
    {u'â', 'a', {0x04, 0x0A, 0x0E, 0x01, 0x0F, 0x11, 0x0F}},
    {u'ã', 'a', {0x0D, 0x12, 0x0E, 0x01, 0x0F, 0x11, 0x0F}},
    {u'ç', 'c', {0x00, 0x00, 0x0E, 0x10, 0x11, 0x0E, 0x04, 0x0C}},
    {u'é', 'e', {0x02, 0x04, 0x0E, 0x11, 0x1F, 0x10, 0x0E}},
    {u'ê', 'e', {0x04, 0x0A, 0x0E, 0x11, 0x1F, 0x10, 0x0E}},
    {u'í', 'i', {0x02, 0x04, 0x00, 0x0C, 0x04, 0x04, 0x0E}},
    {u'ó', 'o', {0x02, 0x04, 0x00, 0x0E, 0x11, 0x11, 0x0E}},
    {u'ô', 'o', {0x04, 0x0A, 0x00, 0x0E, 0x11, 0x11, 0x0E}},
    {u'õ', 'o', {0x0D, 0x12, 0x00, 0x0E, 0x11, 0x11, 0x0E}},
    {u'ú', 'u', {0x02, 0x04, 0x11, 0x11, 0x11, 0x13, 0x0D}},
    {u'À', 'A', {0x08, 0x04, 0x0E, 0x11, 0x1F, 0x11, 0x11}},
    {u'Á', 'A', {0x02, 0x04, 0x0E, 0x11, 0x1F, 0x11, 0x11}},
    {u'Â', 'A', {0x04, 0x0A, 0x0E, 0x11, 0x1F, 0x11, 0x11}},
    {u'Ã', 'A', {0x0D, 0x12, 0x0E, 0x11, 0x1F, 0x11, 0x11}},
    {u'Ç', 'C', {0x0E, 0x11, 0x10, 0x10, 0x11, 0x0E, 0x04, 0x0C}},
    {u'É', 'E', {0x02, 0x04, 0x1F, 0x10, 0x1E, 0x10, 0x1F}},
    {u'Ê', 'E', {0x04, 0x0A, 0x1F, 0x10, 0x1E, 0x10, 0x1F}},
    {u'Í', 'I', {0x02, 0x04, 0x0E, 0x04, 0x04, 0x04, 0x0E}},
    {u'Ó', 'O', {0x02, 0x04, 0x0E, 0x11, 0x11, 0x11, 0x0E}},
    {u'Ô', 'O', {0x04, 0x0A, 0x0E, 0x11, 0x11, 0x11, 0x0E}},
    {u'Õ', 'O', {0x0D, 0x12, 0x0E, 0x11, 0x11, 0x11, 0x0E}},
    {u'Ú', 'U', {0x02, 0x04, 0x11, 0x11, 0x11, 0x11, 0x0E}},
    {u'Ü', 'U', {0x0A, 0x00, 0x11, 0x11, 0x11, 0x11, 0x0E}},
    {u'ª', 'a', {0x0E, 0x01, 0x0F, 0x11, 0x0F, 0x00, 0x1F}},
    {u'º', 'o', {0x0E, 0x11, 0x11, 0x11, 0x0E, 0x00, 0x1F}},
};

const Letter *findLetter(uint16_t character)
{
    for (const Letter &letter : kLetters) {
        if (pgm_read_byte(&letter.character) == character) {
            return &letter;
        }
    }
    return nullptr;
}

uint8_t romCode(uint16_t character)
{
    for (const RomCode &entry : kRom) {
        if (pgm_read_word(&entry.character) == character) {
            return pgm_read_byte(&entry.code);
        }
    }
    return '?';
}
} // namespace

uint8_t LCD675Letters::decode(const uint8_t *text, size_t size, uint16_t &character)
{
    const uint8_t lead = text[0];
    const uint8_t length = lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    character = lead & (0x7F >> length);
    for (uint8_t i = 1; i < length; i++) {
        if (i == size || (text[i] & 0xC0) != 0x80) {
            return 1;
        }
        character = static_cast<uint16_t>(character << 6 | (text[i] & 0x3F));
    }
    if (length == kLongestSequence) {
        character = kUnknown;
    }
    return length;
}

uint8_t LCD675Letters::place(uint16_t character, uint8_t cell, LCD675Base &lcd)
{
    noteWrite(cell);
    const Letter *letter = findLetter(character);
    if (letter == nullptr) {
        return romCode(character);
    }
    const uint8_t latin1 = static_cast<uint8_t>(character);
    const uint8_t slot = slotFor(latin1);
    if (slot == kSlots) {
        return pgm_read_byte(&letter->plain);
    }
    if (letterIn_[slot] != latin1) {
        uint8_t rows[sizeof letter->rows];
        for (uint8_t row = 0; row < sizeof rows; row++) {
            rows[row] = pgm_read_byte(&letter->rows[row]);
        }
        lcd.createChar(slot, rows);
        letterIn_[slot] = latin1;
    }
    slotShownIn_[cell] = static_cast<uint8_t>(1 << slot);
    return slot;
}

void LCD675Letters::noteWrite(uint8_t cell)
{
    if (cell < sizeof slotShownIn_) {
        slotShownIn_[cell] = 0;
    }
}

void LCD675Letters::noteClear()
{
    memset(slotShownIn_, 0, sizeof slotShownIn_);
}

void LCD675Letters::reserve(uint8_t slot)
{
    slot %= kSlots;
    reserved_ |= static_cast<uint8_t>(1 << slot);
    letterIn_[slot] = 0;
}

void LCD675Letters::forgetGlyphs()
{
    memset(letterIn_, 0, sizeof letterIn_);
    noteClear();
}

// The slot that holds the letter; or else the highest empty one, so that letters which come back
// need not be sent again; or else one that no cell shows; or else kSlots.
uint8_t LCD675Letters::slotFor(uint8_t letter) const
{
    uint8_t taken = reserved_;
    for (const uint8_t shown : slotShownIn_) {
        taken |= shown; // cppcheck-suppress useStlAlgorithm ; the AVR has no <numeric>
    }
    uint8_t empty = kSlots;
    uint8_t unseen = kSlots;
    for (uint8_t slot = 0; slot < kSlots; slot++) {
        if (letterIn_[slot] == letter) {
            return slot;
        }
        if (!(taken >> slot & 1)) {
            (letterIn_[slot] == 0 ? empty : unseen) = slot;
        }
    }
    return empty < kSlots ? empty : unseen;
}
