jackc_add_part(Report USES Pass Emulator)

file(GLOB web CONFIGURE_DEPENDS web/*.html web/*.css web/*.js)
jackc_embed(jackcReport Web.inc ${web})

file(GLOB benchmarks CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/benchmarks/*/*.jack)
jackc_embed(jackcReport Benchmarks.inc ${benchmarks} BASE ${PROJECT_SOURCE_DIR}/benchmarks)
