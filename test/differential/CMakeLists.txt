file(GLOB sources CONFIGURE_DEPENDS *.cpp)
file(GLOB classes CONFIGURE_DEPENDS Classes/*)
add_executable(jackc-differential ${sources})
set_target_properties(jackc-differential PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_options(jackc-differential PRIVATE -O1)
target_link_libraries(jackc-differential PRIVATE jackcPasses jackcEmulator)
jackc_embed(jackc-differential Classes.inc ${classes})

add_test(NAME differential COMMAND jackc-differential -count=60)
