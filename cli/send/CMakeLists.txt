target_sources(lcd675-cli PRIVATE
  config.c control.c drawing.c escapes.c follow.c frames.c glyph.c input.c layout.c markup.c
  record.c script.c scroll.c session.c show.c tail.c text.c values.c widgets.c)
lcd675_add_commands(print show tail clear goto backlight cursor glyph bar big config)
