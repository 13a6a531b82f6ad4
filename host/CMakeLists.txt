lcd675_add_library(lcd675 "${CMAKE_CURRENT_SOURCE_DIR}/include" 1)
target_include_directories(lcd675 PRIVATE "${PROJECT_SOURCE_DIR}/protocol")

# core/ needs no operating system: a microcontroller or WebAssembly build takes all of it.
target_sources(lcd675 PRIVATE
  core/big.c core/commands.c core/configure.c core/dialect.c core/font.c core/frame.c
  core/letters.c core/memory.c core/paint.c core/present.c core/print.c core/rom.c core/settings.c
  core/slots.c core/status.c core/text.c core/wire.c)

if(UNIX)
  target_sources(lcd675 PRIVATE ports/device.c ports/serial.c)
  target_compile_definitions(lcd675 PRIVATE _DEFAULT_SOURCE _DARWIN_C_SOURCE)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    target_sources(lcd675 PRIVATE ports/linux_i2c.c ports/linux_spi.c)
  else()
    target_sources(lcd675 PRIVATE ports/no_buses.c)
  endif()
endif()
