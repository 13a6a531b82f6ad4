# This image fills the chip, so it takes every saving.
set(tighten ON)
set(definitions -DSETTINGS_WITHOUT_JUMPER -DSCREEN_SEEKS_BY_CALL)
add_app(i2c ${terminal} link/i2c/i2c.c link/i2c/target.S)
unset(definitions)
unset(tighten)
