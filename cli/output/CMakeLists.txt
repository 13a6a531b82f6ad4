target_sources(lcd675-cli PRIVATE 
  display.c expect.c output.c plain.c plain_activity.c plain_screen.c png.c)
