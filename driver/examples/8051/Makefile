# make [SHORT_START=0|1] [OUT=FOLDER]: builds OUT/hello.hex with SDCC.
SHORT_START = 0
OUT = ../../../build/examples/8051

CFLAGS = -mmcs51 --std-sdcc89 --Werror -I. -I../.. -DHD44780_SHORT_START=$(SHORT_START)

.PHONY: all
all:
	mkdir -p "$(OUT)"
	for file in main.c port.c ../../hd44780.c; do sdcc $(CFLAGS) -c $$file -o "$(OUT)/" || exit; done
	cd "$(OUT)" && sdcc -mmcs51 main.rel port.rel hd44780.rel -o hello.ihx && packihx hello.ihx >hello.hex
