target_sources(lcdbench PRIVATE
  chips.c execute.c hints.c interrupts.c opcodes.c ports.c registers.c run.c serial.c stack.c
  timers.c)
