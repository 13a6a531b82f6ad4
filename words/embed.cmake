# cmake -DFOLDER=FOLDER -DOUTPUT=FILE -P embed.cmake
#
# Writes the table that catalogue.h declares, from the folder's .po files. Their strings are
# written as C's are, so the build does not need gettext.
file(GLOB catalogues "${FOLDER}/*.po")
set(arrays "")
set(rows "")
foreach(catalogue IN LISTS catalogues)
  get_filename_component(name "${catalogue}" NAME_WE)
  string(REGEX MATCH "^[a-z]+" code "${name}")
  file(READ "${catalogue}" text)
  string(REGEX MATCH "X-Decimal-Mark: (.)" mark "${text}")
  set(mark "${CMAKE_MATCH_1}")
  string(REGEX REPLACE "\n#[^\n]*" "" text "\n${text}")
  string(REGEX REPLACE "<PRI(.)[0-9A-Z]+>" "\\1" text "${text}")
  string(REPLACE "\nmsgid " "},\n{" text "${text}")
  string(REPLACE "\nmsgstr " ",\n" text "${text}")
  string(APPEND arrays "static const words_entry ${name}[] = {{\"\", \"\"${text}}};\n\n")
  string(APPEND rows "    {\"${code}\", '${mark}', ${name}, sizeof ${name} / sizeof *${name}},\n")
endforeach()
file(WRITE "${OUTPUT}" "/* Made by embed.cmake. */\n#include \"words/catalogue.h\"\n\n${arrays}"
  "const words_language words_languages[] = {\n${rows}    {NULL, 0, NULL, 0},\n};\n")
