# The libraries that every part uses. A part finds its own further ones.

# These are static where the system has them so: the binary then starts sooner, and needs only the C
# and C++ runtimes. LLVM's package takes the zlib and the terminfo that are found here.
list(PREPEND CMAKE_FIND_LIBRARY_SUFFIXES ${CMAKE_STATIC_LIBRARY_SUFFIX})
find_package(PNG REQUIRED)
find_library(Terminfo_LIBRARIES tinfo)
list(POP_FRONT CMAKE_FIND_LIBRARY_SUFFIXES)

find_package(LLVM REQUIRED CONFIG)
if(LLVM_VERSION_MAJOR LESS 14)
  message(FATAL_ERROR "jackc needs LLVM 14 or later, but found ${LLVM_PACKAGE_VERSION}")
endif()
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)

# The static LLVMSupport starts in a fraction of the time that the shared libLLVM takes.
add_library(jackcLLVM INTERFACE)
target_include_directories(jackcLLVM SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(jackcLLVM INTERFACE LLVMSupport Threads::Threads)
target_link_options(jackcLLVM INTERFACE LINKER:--as-needed)
