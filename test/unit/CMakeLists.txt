# A program for each folder here, linked with the part of that name alone: a part that reaches
# for one it may not use fails to link.
find_package(Catch2 2 REQUIRED)
add_library(jackcTestMain OBJECT Main.cpp)
target_link_libraries(jackcTestMain PUBLIC Catch2::Catch2)
target_compile_options(jackcTestMain PUBLIC -O0)
target_compile_definitions(jackcTestMain PUBLIC CATCH_CONFIG_FAST_COMPILE)

foreach(part Support Jack VM SSA Hack Pass Emulator Display Script Debugger Report Passes)
  file(GLOB sources CONFIGURE_DEPENDS ${part}/*.cpp)
  if(sources)
    add_executable(${part}Tests ${sources})
    target_link_libraries(${part}Tests PRIVATE jackc${part} jackcTestMain)
    add_test(NAME unit-${part} COMMAND ${part}Tests)
  endif()
endforeach()
