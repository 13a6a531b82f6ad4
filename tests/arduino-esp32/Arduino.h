// As much of an Arduino core as the library uses, for the host. The test supplies delay().
#ifndef STAND_IN_ARDUINO_H
#define STAND_IN_ARDUINO_H

#include <stdint.h>
#include <string.h>

#define PROGMEM
#define pgm_read_byte(address)      (*reinterpret_cast<const uint8_t *>(address))
#define pgm_read_word(address)      (*reinterpret_cast<const uint16_t *>(address))
#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))

class __FlashStringHelper;
#define F(text) reinterpret_cast<const __FlashStringHelper *>(text)

void delay(unsigned long milliseconds);

class Print
{
  public:
    virtual size_t write(uint8_t code) = 0;
    virtual size_t write(const uint8_t *codes, size_t size)
    {
        size_t done = 0;
        while (done < size && write(codes[done])) {
            done++;
        }
        return done;
    }
    size_t write(const char *text)
    {
        return write(reinterpret_cast<const uint8_t *>(text), strlen(text));
    }
    size_t print(const char *text)
    {
        return write(text);
    }
    size_t print(char code)
    {
        return write(static_cast<uint8_t>(code));
    }
    int getWriteError() const
    {
        return error_;
    }

  protected:
    void setWriteError()
    {
        error_ = 1;
    }

  private:
    int error_ = 0;
};

#endif
