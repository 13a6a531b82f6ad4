target_sources(lcdbench PRIVATE
  board.c module.c observers.c plug.c faults.c vcd.c
  line/line.c line/uart_line.c line/clocked_line.c line/dcp_line.c
  senders/connector.c senders/uart.c senders/i2c.c senders/spi.c senders/dcp.c
  senders/source.c senders/replay.c senders/chip_sender.c senders/pic_sender.c)
