// Portuguese on a module with the I2C firmware. But for the marked lines, this is a sketch for
// LiquidCrystal_I2C.
//
// Wiring: as in HelloWire.
#include <LCD675Utf8.h> // for the accents
#include <LCD675Wire.h> // was: #include <LiquidCrystal_I2C.h>

LCD675Utf8<LCD675Wire> lcd(0x67, 16, 2); // was: LiquidCrystal_I2C lcd(0x27, 16, 2);

uint8_t drop[8] = {0x04, 0x04, 0x0A, 0x0A, 0x11, 0x11, 0x0E, 0x00};

void setup()
{
    lcd.init();
    lcd.backlight();
    lcd.createChar(0, drop);

    lcd.print("Tensão 25°C");
    lcd.setCursor(0, 1);
    lcd.write(0);
    lcd.print(F(" Água 47 µS"));
}

void loop()
{
}
