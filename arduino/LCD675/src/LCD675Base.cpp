#include "LCD675Base.h"

namespace
{
// The HD44780's instructions, each followed by its flags.
constexpr uint8_t kClear = 0x01;
constexpr uint8_t kHome = 0x02;
constexpr uint8_t kEntryMode = 0x04, kIncrement = 0x02, kShiftOnWrite = 0x01;
constexpr uint8_t kControl = 0x08, kDisplayOn = 0x04, kCursorOn = 0x02, kBlinkOn = 0x01;
constexpr uint8_t kShift = 0x10, kWholeDisplay = 0x08, kRight = 0x04;
constexpr uint8_t kFunctionSet = 0x20;
constexpr uint8_t kCgramAddress = 0x40, kCgramMask = 0x3F;
constexpr uint8_t kDdramAddress = 0x80, kDdramMask = 0x7F;

constexpr uint8_t kSecondLine = 0x40;
constexpr uint8_t kLineCells = 40;
constexpr uint8_t kGlyphs = 8, kGlyphRows = 8, kGlyphDots = 0x1F;
constexpr uint8_t kGotoColumns = 16;

static_assert(LCD675_READY_SCRIPT_MS >= LCD675_PAUSE_MS, "begin() waits once for both");

bool printsBare(uint8_t code)
{
    return code < kGlyphs || (code >= ' ' && code < LCD675_GOTO) ||
           (code > LCD675_BACKLIGHT_ON && code != LCD675_BACKLIGHT && code != LCD675_INSTRUCTION);
}

uint8_t withFlag(uint8_t flags, uint8_t flag, bool on)
{
    return on ? flags | flag : flags & ~flag;
}
} // namespace

void LCD675Base::begin(uint8_t columns, uint8_t rows, uint8_t /* font */)
{
    columns_ = constrain(columns, 1, 2 * kLineCells);
    rows_ = constrain(rows, 1, 4);
    setRowOffsets(0, kSecondLine, columns_, kSecondLine + columns_);

    // One silence serves a module that is just starting, and one left in mid-command by a reset of
    // this board. It also makes the clear restart the display's interface.
    open();
    delay(LCD675_READY_SCRIPT_MS);
    control_ = kDisplayOn;
    entry_ = 0;
    command(kClear);
    command(kControl | control_);
}

void LCD675Base::clear()
{
    command(kClear);
}

void LCD675Base::home()
{
    command(kHome);
}

void LCD675Base::setCursor(uint8_t column, uint8_t row)
{
    ensureBegun();
    row_ = row < rows_ ? row : rows_ - 1;
    command(kDdramAddress | (rowOffsets_[row_] + column));
}

void LCD675Base::setRowOffsets(int row0, int row1, int row2, int row3)
{
    rowOffsets_[0] = row0;
    rowOffsets_[1] = row1;
    rowOffsets_[2] = row2;
    rowOffsets_[3] = row3;
}

void LCD675Base::display()
{
    setControl(kDisplayOn, true);
}

void LCD675Base::noDisplay()
{
    setControl(kDisplayOn, false);
}

void LCD675Base::cursor()
{
    setControl(kCursorOn, true);
}

void LCD675Base::noCursor()
{
    setControl(kCursorOn, false);
}

void LCD675Base::blink()
{
    setControl(kBlinkOn, true);
}

void LCD675Base::noBlink()
{
    setControl(kBlinkOn, false);
}

void LCD675Base::scrollDisplayLeft()
{
    command(kShift | kWholeDisplay);
}

void LCD675Base::scrollDisplayRight()
{
    command(kShift | kWholeDisplay | kRight);
}

void LCD675Base::leftToRight()
{
    setEntry(kIncrement, true);
}

void LCD675Base::rightToLeft()
{
    setEntry(kIncrement, false);
}

void LCD675Base::autoscroll()
{
    setEntry(kShiftOnWrite, true);
}

void LCD675Base::noAutoscroll()
{
    setEntry(kShiftOnWrite, false);
}

void LCD675Base::backlight()
{
    setBacklight(true);
}

void LCD675Base::noBacklight()
{
    setBacklight(false);
}

void LCD675Base::setBacklight(uint8_t on)
{
    ensureBegun();
    send(on ? LCD675_BACKLIGHT_ON : LCD675_BACKLIGHT_OFF);
}

void LCD675Base::createChar(uint8_t slot, const uint8_t rows[])
{
    ensureBegun();
    send(LCD675_INSTRUCTION, kCgramAddress | (slot % kGlyphs * kGlyphRows));
    for (uint8_t row = 0; row < kGlyphRows; row++) {
        send(rows[row] & kGlyphDots);
    }
    // The module takes codes 0-7 for more rows until it gets a byte above 1F, as a goto is.
    moveTo(address_);
    placeCursor();
}

void LCD675Base::command(uint8_t instruction)
{
    ensureBegun();
    if (instruction >= kDdramAddress) {
        moveTo(instruction & kDdramMask);
    } else if (instruction >= kCgramAddress) {
        writingGlyphs_ = true;
        glyphAddress_ = instruction & kCgramMask;
    } else if (instruction >= kFunctionSet) {
        return;
    } else if (instruction >= (kShift | kWholeDisplay)) {
        send(LCD675_INSTRUCTION, instruction);
    } else if (instruction >= kShift) {
        step(instruction & kRight);
    } else if (instruction >= kControl) {
        control_ = instruction & ~kControl;
        send(LCD675_INSTRUCTION, instruction);
    } else if (instruction >= kEntryMode) {
        entry_ = instruction & ~kEntryMode;
    } else if (instruction >= kHome) {
        moveTo(row_ = 0);
        placed_ = send(LCD675_INSTRUCTION, kHome);
    } else if (instruction == kClear) {
        moveTo(row_ = 0);
        entry_ |= kIncrement;
        // The module's own clear can heal the display, but would also switch it on.
        placed_ = (control_ & kDisplayOn) ? send(LCD675_CLEAR) : send(LCD675_INSTRUCTION, kClear);
    }
    placeCursorIfVisible();
}

size_t LCD675Base::write(uint8_t code)
{
    ensureBegun();
    const bool sent = writingGlyphs_ ? writeGlyphRow(code) : writeCharacter(code);
    placeCursorIfVisible();
    return sent ? 1 : 0;
}

size_t LCD675Base::println()
{
    ensureBegun();
    setCursor(0, row_ + 1 < rows_ ? row_ + 1 : 0);
    return 0;
}

uint8_t LCD675Base::nextCell()
{
    ensureBegun();
    if (writingGlyphs_) {
        return kCells;
    }
    return cellInLine() == address_ ? address_ : kLineCells + cellInLine();
}

// LiquidCrystal starts the display in its constructor, so some sketches draw before begin().
void LCD675Base::ensureBegun()
{
    if (columns_ == 0) {
        begin();
    }
}

bool LCD675Base::send(uint8_t value)
{
    if (transmit(value)) {
        return true;
    }
    setWriteError();
    placed_ = false;
    return false;
}

// An argument without its prefix would be taken for a command.
bool LCD675Base::send(uint8_t prefix, uint8_t argument)
{
    return send(prefix) && send(argument);
}

void LCD675Base::setControl(uint8_t flag, bool on)
{
    ensureBegun();
    command(kControl | withFlag(control_, flag, on));
}

void LCD675Base::setEntry(uint8_t flag, bool on)
{
    ensureBegun();
    entry_ = withFlag(entry_, flag, on);
}

// An address past a line's end leads to the next line's start, as the chip's counter does.
void LCD675Base::moveTo(uint8_t address)
{
    address_ = address;
    if (rows_ == 1 && address >= 2 * kLineCells) {
        address_ = 0;
    } else if (rows_ > 1 && cellInLine() >= kLineCells) {
        address_ = address < kSecondLine ? kSecondLine : 0;
    }
    writingGlyphs_ = false;
    placed_ = false;
}

void LCD675Base::step(bool forward)
{
    if (writingGlyphs_) {
        glyphAddress_ = (glyphAddress_ + (forward ? 1 : -1)) & kCgramMask;
    } else if (forward) {
        moveTo(address_ + 1);
    } else if (cellInLine() > 0) {
        moveTo(address_ - 1);
    } else if (rows_ == 1) {
        moveTo(2 * kLineCells - 1);
    } else {
        moveTo((address_ ^ kSecondLine) + kLineCells - 1);
    }
}

// The one-byte goto serves where it names the same cell whatever size the module is set to.
void LCD675Base::placeCursor()
{
    if (placed_) {
        return;
    }
    const uint8_t cell = cellInLine();
    if (cell < kGotoColumns && cell < columns_) {
        placed_ = send(LCD675_GOTO | (address_ / kSecondLine * kGotoColumns) | cell);
    } else {
        placed_ = send(LCD675_INSTRUCTION, kDdramAddress | address_);
    }
}

void LCD675Base::placeCursorIfVisible()
{
    if ((control_ & (kCursorOn | kBlinkOn)) && !writingGlyphs_) {
        placeCursor();
    }
}

uint8_t LCD675Base::cellInLine() const
{
    return rows_ == 1 ? address_ : address_ % kSecondLine;
}

// Whether a print here leaves the module's cursor at the next address, as it does short of a row's
// end. Rows of the default size count too, so that a module needs no setting up.
bool LCD675Base::moduleStepsAlike() const
{
    const uint8_t next = cellInLine() + 1;
    return next < kLineCells && next % columns_ != 0 && next % LCD675_COLUMNS_DEFAULT != 0;
}

bool LCD675Base::sendCharacter(uint8_t code)
{
    placeCursor();
    return placed_ && (printsBare(code) ? send(code) : send(LCD675_LITERAL, code));
}

bool LCD675Base::writeCharacter(uint8_t code)
{
    const bool forward = entry_ & kIncrement;
    // With one row the chip has 80 cells, but the module would put all past the 40th in that one.
    const bool sent = cellInLine() >= kLineCells || sendCharacter(code);
    const bool stillPlaced = sent && forward && moduleStepsAlike();
    step(forward);
    placed_ = stillPlaced;
    if (entry_ & kShiftOnWrite) {
        send(LCD675_INSTRUCTION, kShift | kWholeDisplay | (forward ? 0 : kRight));
    }
    return sent;
}

// Each row has its own address, since a pause would end the module's run of rows.
bool LCD675Base::writeGlyphRow(uint8_t dots)
{
    const bool sent =
        send(LCD675_INSTRUCTION, kCgramAddress | glyphAddress_) && send(dots & kGlyphDots);
    step(entry_ & kIncrement);
    return sent;
}
