# make [OUT=FOLDER]: builds OUT/hello.hex with avr-gcc.
OUT = ../../../build/examples/avr-backpack
PORT = ../../ports/pcf8574

CFLAGS = -mmcu=atmega328p -DF_CPU=16000000UL -std=c11 -Os -flto -Wall -Wextra -Werror \
	-I. -I../.. -I$(PORT)

.PHONY: all
all:
	mkdir -p "$(OUT)"
	avr-gcc $(CFLAGS) main.c port.c $(PORT)/hd44780_pcf8574.c ../../hd44780.c -o "$(OUT)/hello.elf"
	avr-objcopy -O ihex "$(OUT)/hello.elf" "$(OUT)/hello.hex"
