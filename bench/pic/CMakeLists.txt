target_sources(lcdbench PRIVATE
  analog.c chip.c clock.c cpu.c debug.c decode.c diagnosis.c eeprom.c port.c power.c processor.c registers.c
  timers.c wait_loop.c watchdog.c)
