target_sources(lcdbench PRIVATE
  display.c panel.c pcf8574.c pin_list.c rc.c rc_network.c shift_register.c wiring.c)
