// A stand-in for the ESP32's Wire, whose bus is the bench's, with the real image on it. Like that
// core, it gives a transfer up when SCL stays low, with no STOP, and has one code for every
// failure.
#ifndef STAND_IN_WIRE_H
#define STAND_IN_WIRE_H

extern "C" {
#include "rig.h"
}

class TwoWire
{
  public:
    void begin()
    {
    }
    void setClock(uint32_t hertz)
    {
        rig.i2c.timing = lcdb_i2c_timing_for(hertz, LCDB_I2C_EVEN);
        clockChanges++;
    }
    void beginTransmission(uint8_t address)
    {
        failuresBefore_ = failures();
        lcdb_i2c_start(&rig.i2c, address, false);
    }
    size_t write(uint8_t value)
    {
        if (rest) {
            lcdb_i2c_wait(&rig.i2c, rest += 1237);
        }
        return lcdb_i2c_byte(&rig.i2c, value);
    }
    uint8_t endTransmission()
    {
        const uint64_t refusals = rig.i2c.data_nacks;
        lcdb_i2c_stop(&rig.i2c);
        while (!lcdb_i2c_idle(&rig.i2c)) {
            rig_run_for(&rig, 20 * LCDB_US);
        }
        if (rest && rig.i2c.data_nacks > refusals) {
            return kByteRefused;
        }
        return failures() == failuresBefore_ ? 0 : kOtherError;
    }

    lcd_rig rig;
    unsigned clockChanges;
    // If not 0, it acts as an AVR's that is interrupted before each byte, a little longer each
    // time.
    lcdb_ns rest;

  private:
    static constexpr uint8_t kByteRefused = 3;
    static constexpr uint8_t kOtherError = 4;

    uint64_t failures() const
    {
        return rig.i2c.timeouts + rig.i2c.address_nacks + rig.i2c.data_nacks;
    }

    uint64_t failuresBefore_;
};

extern TwoWire Wire;

#endif
