target_sources(lcdbench PRIVATE
  adc.c chip.c chips.c clock.c comparator.c cpu.c debug.c decode.c disassemble.c eeprom.c hints.c
  inspect.c mssp.c paths.c port.c power.c processor.c registers.c timers.c usart.c wait_loop.c
  watchdog.c wordings.c)
