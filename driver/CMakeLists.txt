file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(jackc ${sources})
target_link_libraries(jackc PRIVATE jackcPasses jackcReport jackcScript jackcDebugger jackcDisplay)
target_compile_definitions(jackc PRIVATE JACKC_VERSION="${PROJECT_VERSION}")
set_target_properties(jackc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Compiled in, so that the binary needs neither libspdlog nor libfmt.
target_include_directories(jackc SYSTEM PRIVATE
                           $<TARGET_PROPERTY:spdlog::spdlog,INTERFACE_INCLUDE_DIRECTORIES>)
set_source_files_properties(Logging.cpp PROPERTIES COMPILE_DEFINITIONS FMT_HEADER_ONLY
                                                   COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

# A plugin may call anything in the parts that a pass may use, whether or not jackc itself does.
set_target_properties(jackc PROPERTIES ENABLE_EXPORTS ON LINK_LIBRARY_OVERRIDE
  "WHOLE_ARCHIVE,jackcSupport,jackcJack,jackcVM,jackcSSA,jackcHack,jackcPass")
if(NOT APPLE)
  target_link_options(jackc PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/Exports.map)
  set_target_properties(jackc PROPERTIES LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/Exports.map)
endif()

# What the installed package gives a plugin: only headers, as it calls the binary that loads it.
add_library(jackcPlugin INTERFACE)
add_library(jackc::plugin ALIAS jackcPlugin)
target_include_directories(jackcPlugin INTERFACE ${PROJECT_SOURCE_DIR}/include)
target_include_directories(jackcPlugin SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})

# The manual page and the bash completion are made from what the binary says of itself.
find_package(Python3 COMPONENTS Interpreter)
if(Python3_FOUND AND NOT CMAKE_CROSSCOMPILING)
  set(JACKC_MANUAL ${PROJECT_BINARY_DIR}/manual PARENT_SCOPE)
  add_custom_command(
    TARGET jackc POST_BUILD
    COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/docs/tools/manual.py $<TARGET_FILE:jackc>
            ${PROJECT_BINARY_DIR}/manual
    VERBATIM)
endif()
