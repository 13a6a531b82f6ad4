# make [OUT=FOLDER]: builds OUT/hello.hex with SDCC.
OUT = ../../../build/examples/8051-backpack
PORT = ../../ports/pcf8574

CFLAGS = -mmcs51 --std-sdcc89 --Werror -I. -I../.. -I$(PORT)
SOURCES = main.c port.c $(PORT)/hd44780_pcf8574.c ../../hd44780.c

.PHONY: all
all:
	mkdir -p "$(OUT)"
	for file in $(SOURCES); do sdcc $(CFLAGS) -c $$file -o "$(OUT)/" || exit; done
	cd "$(OUT)" && sdcc -mmcs51 $(notdir $(SOURCES:.c=.rel)) -o hello.ihx && packihx hello.ihx >hello.hex
