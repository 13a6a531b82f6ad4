// An lcd675 module with the I2C firmware. LCD675Base.h lists the methods.
//
//     LCD675Wire lcd;               // on Wire, at address 0x67
//     LCD675Wire lcd(0x27, Wire1);
//     LCD675Wire lcd(0x67, 16, 2);  // as LiquidCrystal_I2C: then call lcd.init()
//
// All of it is in this header, so that a sketch on a serial port does not link Wire.
#ifndef LCD675_WIRE_H
#define LCD675_WIRE_H

#include <Wire.h>

#include "LCD675Base.h"

class LCD675Wire : public LCD675Base
{
  public:
    explicit LCD675Wire(uint8_t address = LCD675_I2C_ADDRESS_DEFAULT, TwoWire &bus = Wire)
        : LCD675Wire(address, LCD675_COLUMNS_DEFAULT, LCD675_ROWS_DEFAULT, bus)
    {
    }
    LCD675Wire(uint8_t address, uint8_t columns, uint8_t rows, TwoWire &bus = Wire)
        : bus_(bus), address_(address), givenColumns_(columns), givenRows_(rows)
    {
    }

    // With no size, init() and begin() take the constructor's.
    void init()
    {
        begin();
    }
    void begin()
    {
        begin(givenColumns_, givenRows_);
    }
    void begin(uint8_t columns, uint8_t rows = LCD675_ROWS_DEFAULT, uint8_t font = LCD_5x8DOTS)
    {
        LCD675Base::begin(columns, rows, font);
    }

    // LiquidCrystal_I2C's other names.
    void printstr(const char *text)
    {
        print(text);
    }
    void cursor_on()
    {
        cursor();
    }
    void cursor_off()
    {
        noCursor();
    }
    void blink_on()
    {
        blink();
    }
    void blink_off()
    {
        noBlink();
    }

    // Its sketches say write(0), which Print could take for a null string.
    using LCD675Base::write;
    template <typename Integer> auto write(Integer code) -> decltype(code % 2, size_t())
    {
        return write(static_cast<uint8_t>(code));
    }

  protected:
    void open() override
    {
        bus_.begin();
        bus_.setClock(LCD675_I2C_HZ);
    }

    // The module sets the pace by holding SCL low. With one byte a transfer, Wire's buffer cannot
    // overflow, and a refusal says exactly which byte was lost.
    bool transmit(uint8_t value) override
    {
        const bool slow =
            value == LCD675_CLEAR || (previous_ == LCD675_INSTRUCTION && value <= kHomeInstruction);
        previous_ = value;
        // The module may refuse a command if an interrupt has delayed it after the address.
        uint8_t status = kByteRefused;
        for (uint8_t tries = 0; tries < kTries && status == kByteRefused; tries++) {
            bus_.beginTransmission(address_);
            bus_.write(value);
            status = bus_.endTransmission();
        }
        return status == 0 || (slow && status > kByteRefused && answersAfterSlowByte());
    }

  private:
    static constexpr uint8_t kHomeInstruction = 0x02; // a clear is 0x01
    static constexpr uint8_t kByteRefused = 3;        // from endTransmission(); more is a time-out
    static constexpr uint8_t kTries = 8;
    static constexpr uint8_t kLongestHoldMs = 10; // of SCL, by a clear that heals the display
    static constexpr uint8_t kDropTransferMs = 9; // for the module to give up waiting for a STOP

    // The module acknowledges a clear or a home, and then holds SCL for longer than an ESP32 waits
    // to send its STOP. The byte has arrived, but the next must wait until the module is idle.
    // Some cores report a missing module in the same way, hence the empty transfer.
    bool answersAfterSlowByte()
    {
        delay(kLongestHoldMs + kDropTransferMs + 1);
        bus_.beginTransmission(address_);
        return bus_.endTransmission() == 0;
    }

    TwoWire &bus_;
    const uint8_t address_;
    const uint8_t givenColumns_;
    const uint8_t givenRows_;
    uint8_t previous_ = 0;
};

#endif
