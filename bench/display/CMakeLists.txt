target_sources(lcdbench PRIVATE
  align.c bus.c canvas.c controller.c forgiving.c hd44780.c notes.c picture.c rom_a00.c rom_a02.c screen.c
  start_up.c text.c trace.c transfer.c violation.c)
