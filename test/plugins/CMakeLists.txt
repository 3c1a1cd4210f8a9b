# The plugins that test/lit/Plugins loads.
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/plugin example)

foreach(name Probes TakenName OtherVersion Unmarked Unresolved)
  add_library(${name} MODULE ${name}.cpp)
  target_link_libraries(${name} PRIVATE jackc::plugin)
  target_compile_options(${name} PRIVATE -O0)
endforeach()
