cmake_minimum_required(VERSION 3.24)
project(InlineGetters LANGUAGES C CXX)

if(NOT TARGET jackc::plugin)
  find_package(jackc REQUIRED)
endif()

add_library(InlineGetters MODULE InlineGetters.cpp)
target_link_libraries(InlineGetters PRIVATE jackc::plugin)
