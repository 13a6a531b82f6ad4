# The PIC12F675 images. A project of its own, since its compiler is not the host's:
#   cmake -S firmware -B build/firmware -DSDCC_PREFIX=$(tools/sdcc-pic14.sh)
# The images appear in build/firmware/images.
cmake_minimum_required(VERSION 3.18)
project(lcd675-firmware NONE)

set(SDCC_PREFIX "" CACHE PATH "An SDCC with the pic14 port: bin/sdcc and include/")
find_program(SDCC sdcc HINTS "${SDCC_PREFIX}/bin" REQUIRED)
find_program(SDCPP sdcpp REQUIRED)
find_program(GPASM gpasm REQUIRED)
find_program(GPLINK gplink REQUIRED)
find_program(AWK awk REQUIRED)
find_file(LINKER_SCRIPT 12f675_g.lkr PATHS /usr /usr/local PATH_SUFFIXES share/gputils/lkr REQUIRED)
find_path(SDCC_INCLUDE stdint.h PATHS /usr/share/sdcc/include /usr/local/share/sdcc/include
          NO_DEFAULT_PATH REQUIRED)

get_filename_component(root "${PROJECT_SOURCE_DIR}/.." ABSOLUTE)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS *.h *.inc "${root}/driver/*.h" "${root}/protocol/*.h")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/images")

# Sets `object` to what SOURCE becomes in IMAGE.
function(compile image board source)
  get_filename_component(source "${source}" ABSOLUTE)
  file(RELATIVE_PATH source_name "${root}" "${source}")
  string(MAKE_C_IDENTIFIER "${source_name}" name)
  set(stem "${PROJECT_BINARY_DIR}/${image}/${name}")
  set(includes firmware/board/${board} firmware/board firmware/chip firmware/link
               firmware/meter firmware/terminal driver protocol)
  list(TRANSFORM includes PREPEND "-I${root}/")
  set(tightener "${PROJECT_SOURCE_DIR}/tools/tighten.awk")
  set(edit)
  if(source MATCHES "\\.c$")
    set(translate "${SDCC}" -mpic14 -p12f675 --std-c11 --Werror --stack-size 4 --no-warn-non-free
        -I "${SDCC_PREFIX}/include" -I "${SDCC_INCLUDE}" -S)
    if(tighten)
      set(edit COMMAND "${AWK}" -v "output=${stem}.asm" -f "${tightener}" "${stem}.asm")
    endif()
  else()
    set(translate "${SDCPP}" -P -w -nostdinc -D__ASSEMBLER__)
  endif()
  add_custom_command(OUTPUT "${stem}.o" DEPENDS "${source}" ${headers} "${tightener}" VERBATIM
    COMMENT "${image}: ${source_name}"
    COMMAND ${translate} ${definitions} ${includes} "${source}" -o "${stem}.asm"
    ${edit}
    COMMAND "${GPASM}" -c -w 1 -o "${stem}.o" "${stem}.asm")
  set(object "${stem}.o" PARENT_SCOPE)
endfunction()

set(boards ufpb lplex)
set(ufpb_port hc164.S)
set(lplex_port rc.S)

# add_app(APP SOURCE...): BOARD-APP.hex for both boards, with the driver and the board's port.
# BOARD in a source's path stands for the board's name. `definitions` go to every compiler.
# With `tighten` on, SDCC's output passes through tools/tighten.awk.
function(add_app app)
  foreach(board IN LISTS boards)
    set(image ${board}-${app})
    file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/${image}")
    set(objects)
    foreach(source chip/start.S chip/registers.c board/BOARD/board.c ../driver/hd44780.c
            ../driver/ports/pic14/${${board}_port} ../driver/ports/pic14/timer1_wait.S ${ARGN})
      string(REPLACE BOARD ${board} source ${source})
      compile(${image} ${board} ${source})
      list(APPEND objects "${object}")
    endforeach()
    add_custom_command(OUTPUT images/${image}.hex DEPENDS ${objects} VERBATIM
      COMMAND "${GPLINK}" -q -r -m -s "${LINKER_SCRIPT}" -o ${image}/image.hex ${objects}
      COMMAND "${CMAKE_COMMAND}" -E copy ${image}/image.hex images/${image}.hex)
    set_property(GLOBAL APPEND PROPERTY images ${image})
  endforeach()
endfunction()

set(screen terminal/cursor.c terminal/screen.c terminal/settings.c chip/eeprom.S)
set(terminal terminal/terminal.c ${screen})
set(meter meter/readout.c board/BOARD/gp1.c ${screen})
set(queue link/queue.c link/queue_memory.S)

file(GLOB apps CONFIGURE_DEPENDS link/*/app.cmake meter/*/app.cmake selftest/app.cmake)
foreach(app IN LISTS apps)
  include("${app}")
endforeach()

get_property(images GLOBAL PROPERTY images)
set(files ${images})
list(TRANSFORM files REPLACE "(.+)" "${PROJECT_BINARY_DIR}/images/\\1.hex")
add_custom_target(sizes ALL DEPENDS ${files} VERBATIM USES_TERMINAL COMMENT "Sizes"
  COMMAND bash "${PROJECT_SOURCE_DIR}/tools/sizes.sh" ${images})
