jackc_add_part(Debugger USES Emulator)
target_link_libraries(jackcDebugger PRIVATE ${CMAKE_DL_LIBS})
