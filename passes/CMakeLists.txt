jackc_add_part(Compiler USES Pass)

file(GLOB runtime CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/runtime/*.jack)
jackc_embed(jackcCompiler Runtime.inc ${runtime})
jackc_embed(jackcCompiler Font.inc ${PROJECT_SOURCE_DIR}/runtime/font.txt)

# Nothing refers to a self-registering pass, so the linker must be told to keep it.
add_library(jackcPasses INTERFACE)
target_link_libraries(jackcPasses INTERFACE "$<LINK_LIBRARY:WHOLE_ARCHIVE,jackcCompiler>")
