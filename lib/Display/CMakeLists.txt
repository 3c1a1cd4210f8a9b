jackc_add_part(Display USES Emulator)
target_link_libraries(jackcDisplay PRIVATE PNG::PNG)

# The headers alone: SDL is loaded when a window is first asked for.
find_path(SDL2_INCLUDE_DIR SDL.h PATH_SUFFIXES SDL2 REQUIRED)
target_include_directories(jackcDisplay SYSTEM PRIVATE ${SDL2_INCLUDE_DIR})
