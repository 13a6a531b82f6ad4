// Makes strings UTF-8, as the Arduino IDE saves them. Wrap the class of the link in it:
//
//     LCD675Utf8<LCD675> lcd(Serial);
//     LCD675Utf8<LCD675Wire> lcd(0x67, 16, 2);
//
//     lcd.print("Tensão 25°C");
//
// A single code, as in write(0xDF) or print((char)223), is still a code of the display's ROM. So is
// a byte of a string that is not valid UTF-8.
#ifndef LCD675_UTF8_H
#define LCD675_UTF8_H

#include "LCD675Base.h"
#include "LCD675Letters.h"

template <typename Link> class LCD675Utf8 : public Link
{
  public:
    using Link::Link;
    using Link::print;
    using Link::write;

    void clear()
    {
        Link::clear();
        letters_.noteClear();
    }

    // The slot is the sketch's from now on.
    void createChar(uint8_t slot, const uint8_t rows[])
    {
        Link::createChar(slot, rows);
        letters_.reserve(slot);
    }

    size_t write(uint8_t code) override
    {
        letters_.noteWrite(Link::nextCell());
        return Link::write(code);
    }

    size_t write(const uint8_t *text, size_t size) override
    {
        size_t done = 0;
        for (uint8_t taken = 1; taken != 0 && done < size; done += taken) {
            taken = writeFirstCharacter(text + done, size - done);
        }
        return done;
    }

    // Print would hand these bytes over one by one.
    size_t print(const __FlashStringHelper *flashText)
    {
        const char *text = reinterpret_cast<const char *>(flashText);
        size_t done = 0;
        for (uint8_t taken = 1; taken != 0; done += taken) {
            uint8_t bytes[LCD675Letters::kLongestSequence];
            size_t size = 0;
            while (size < sizeof bytes && (bytes[size] = pgm_read_byte(text + done + size)) != 0) {
                size++;
            }
            taken = size == 0 ? 0 : writeFirstCharacter(bytes, size);
        }
        return done;
    }

    using Link::println;
    size_t println(const __FlashStringHelper *flashText)
    {
        const size_t count = print(flashText);
        return count + println();
    }

  protected:
    // The module may have lost power, and its glyphs with it.
    void open() override
    {
        letters_.forgetGlyphs();
        Link::open();
    }

  private:
    // Returns how many bytes it took, or 0 if the link refused it.
    uint8_t writeFirstCharacter(const uint8_t *text, size_t size)
    {
        uint16_t character;
        const uint8_t length = LCD675Letters::decode(text, size, character);
        const uint8_t cell = Link::nextCell();
        if (length == 1 || cell == Link::kCells) {
            return write(text[0]) ? 1 : 0;
        }
        if (LCD675Letters::isCombiningMark(character)) {
            return length;
        }
        return Link::write(letters_.place(character, cell, *this)) ? length : 0;
    }

    LCD675Letters letters_;
};

#endif
