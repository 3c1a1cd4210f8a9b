jackc_add_part(Pass USES Jack VM SSA Hack)
target_link_libraries(jackcPass PRIVATE ${CMAKE_DL_LIBS})
