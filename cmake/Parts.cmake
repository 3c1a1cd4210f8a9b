# Helpers that give every part of jackc the same shape.

add_library(jackcCommon INTERFACE)
target_include_directories(jackcCommon INTERFACE ${PROJECT_SOURCE_DIR}/include)
target_compile_options(jackcCommon INTERFACE -Wall -Wextra $<$<BOOL:${JACKC_WERROR}>:-Werror>)
target_link_libraries(jackcCommon INTERFACE jackcLLVM)

# jackc_add_part(Name USES Part...): the library jackcName, from all sources under this folder.
function(jackc_add_part name)
  cmake_parse_arguments(ARG "" "" "USES" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(jackc${name} STATIC ${sources})
  list(TRANSFORM ARG_USES PREPEND jackc)
  target_link_libraries(jackc${name} PUBLIC jackcCommon ${ARG_USES})
endfunction()

# jackc_embed(target Name.inc file... [BASE folder]): writes `{"file name", "text"},` for each file,
# to be included in an array's initializer. With a BASE, the name is the path from that folder.
function(jackc_embed target output)
  cmake_parse_arguments(ARG "" BASE "" ${ARGN})
  set(files ${ARG_UNPARSED_ARGUMENTS})
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/embedded)
  add_custom_command(
    OUTPUT ${folder}/${output}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${folder}/${output} "-DFILES=${files}" -DBASE=${ARG_BASE}
            -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    DEPENDS ${files} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    VERBATIM)
  target_sources(${target} PRIVATE ${folder}/${output})
  target_include_directories(${target} PRIVATE ${folder})
endfunction()
