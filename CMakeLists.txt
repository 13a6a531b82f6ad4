cmake_minimum_required(VERSION 3.18)
project(lcd675 VERSION 1.1.0 LANGUAGES C
        DESCRIPTION "Serial character-LCD module on a PIC12F675, with a strict virtual bench")

option(BUILD_TESTING "Build the tests and the benchmarks" OFF)
option(LCD675_SANITIZE "Build with ASan and UBSan" OFF)
option(LCD675_WERROR "Treat warnings as errors" OFF)
set(LCD675_IMAGE_DIR "${PROJECT_SOURCE_DIR}/firmware/images" CACHE PATH
    "The firmware images to build into the command")

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Folders.cmake)
include(cmake/Library.cmake)

lcd675_add_folders(protocol bench host words listing capture guess rig avr cli)

if(BUILD_TESTING)
  enable_testing()
  include(cmake/Testing.cmake)
  lcd675_add_folders(tests/* benchmarks/*)
endif()

include(cmake/Install.cmake)
