// LiquidCrystal's methods on an lcd675 module, whatever the link. Sketches use LCD675.h for a
// serial port, or LCD675Wire.h for I2C.
//
// The module is a terminal: it wraps at a row's end and owns the entry mode. LiquidCrystal shows
// the bare HD44780, whose text runs on out of sight. So this class keeps the address counter and
// the entry mode that the bare chip would have, and moves the module's cursor wherever they part.
#ifndef LCD675_BASE_H
#define LCD675_BASE_H

#include <Arduino.h>

#include "LCD675Protocol.h"

#ifndef LCD_5x8DOTS
#define LCD_5x8DOTS  0x00
#define LCD_5x10DOTS 0x04
#endif

class LCD675Base : public Print
{
  public:
    static constexpr uint8_t kCells = 80; // of the display's memory, seen or not

    // Opens the link, waits until the module is ready, and clears the screen: display on, cursor
    // hidden. The font is always 5x8, so the third argument is ignored.
    void begin(uint8_t columns = LCD675_COLUMNS_DEFAULT, uint8_t rows = LCD675_ROWS_DEFAULT,
               uint8_t font = LCD_5x8DOTS);

    void clear();
    void home();
    void setCursor(uint8_t column, uint8_t row);
    void setRowOffsets(int row0, int row1, int row2, int row3);

    void display();
    void noDisplay();
    void cursor();
    void noCursor();
    void blink();
    void noBlink();

    void scrollDisplayLeft();
    void scrollDisplayRight();
    void leftToRight();
    void rightToLeft();
    void autoscroll();
    void noAutoscroll();

    void backlight();
    void noBacklight();
    void setBacklight(uint8_t on);

    // Defines character `slot` (0-7) from eight rows of five dots. The cursor stays where it is.
    void createChar(uint8_t slot, const uint8_t rows[]);

    // Any HD44780 instruction. A function set is ignored.
    void command(uint8_t instruction);

    // Shows any of the 256 codes. Returns 0, and sets getWriteError(), if the link refused it.
    size_t write(uint8_t code) override;
    using Print::write;

    // Moves to the start of the next row, where LiquidCrystal would draw codes 13 and 10.
    size_t println();
    template <typename... Arguments> size_t println(const Arguments &...arguments)
    {
        const size_t count = print(arguments...);
        return count + println();
    }

  protected:
    // Prepares the link, and returns once nothing is left to transmit.
    virtual void open() = 0;
    // Transmits one byte, no sooner than the module can take it.
    virtual bool transmit(uint8_t value) = 0;

    // The cell that the next write() fills, below kCells; or kCells, if it will be a glyph's row.
    uint8_t nextCell();

  private:
    void ensureBegun();
    bool send(uint8_t value);
    bool send(uint8_t prefix, uint8_t argument);
    void setControl(uint8_t flag, bool on);
    void setEntry(uint8_t flag, bool on);
    void moveTo(uint8_t address);
    void step(bool forward);
    void placeCursor();
    void placeCursorIfVisible();
    uint8_t cellInLine() const;
    bool moduleStepsAlike() const;
    bool sendCharacter(uint8_t code);
    bool writeCharacter(uint8_t code);
    bool writeGlyphRow(uint8_t dots);

    uint8_t columns_ = 0; // 0 until begin()
    uint8_t rows_ = 0;
    uint8_t rowOffsets_[4] = {};
    uint8_t row_ = 0;          // the row last chosen, for println()
    uint8_t control_ = 0;      // the D, C and B bits
    uint8_t entry_ = 0;        // the I/D and S bits
    uint8_t address_ = 0;      // in DDRAM
    uint8_t glyphAddress_ = 0; // in CGRAM, while writingGlyphs_
    bool writingGlyphs_ = false;
    bool placed_ = false; // the module's cursor is known to be at address_
};

#endif
