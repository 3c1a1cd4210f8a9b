jackc_add_part(Emulator USES VM Hack)

include(CMakeDependentOption)
cmake_dependent_option(JACKC_JIT "Run ROMs as native code" ON
                       "UNIX;CMAKE_SYSTEM_PROCESSOR MATCHES x86_64|amd64;CMAKE_SIZEOF_VOID_P EQUAL 8" OFF)

get_target_property(sources jackcEmulator SOURCES)
if(JACKC_JIT)
  find_package(asmjit REQUIRED)
  target_link_libraries(jackcEmulator PRIVATE asmjit::asmjit)
  list(FILTER sources EXCLUDE REGEX "/Emulator/NoJit\\.cpp$")
else()
  list(FILTER sources EXCLUDE REGEX "/Emulator/Jit/")
endif()
set_target_properties(jackcEmulator PROPERTIES SOURCES "${sources}")
