find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_program(JACKC_LIT NAMES lit.py lit llvm-lit REQUIRED
             HINTS ${LLVM_TOOLS_BINARY_DIR}/../build/utils/lit ${LLVM_TOOLS_BINARY_DIR})
configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
add_test(NAME lit COMMAND Python3::Interpreter ${JACKC_LIT} -sv ${CMAKE_CURRENT_BINARY_DIR})
