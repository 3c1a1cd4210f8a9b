find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME explorer COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_explorer.py
                               $<TARGET_FILE:jackc>)
set_tests_properties(explorer PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
