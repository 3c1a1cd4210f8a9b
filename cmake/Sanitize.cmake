# The build in which the tests run under ASan and UBSan.

set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
add_compile_options(${sanitizers})
add_link_options(${sanitizers})
if(JACKC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link -gline-tables-only)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O1")

# Most of a small file's time goes into reading these.
target_precompile_headers(jackcCommon INTERFACE
  <algorithm> <functional> <map> <optional> <vector>
  <llvm/ADT/DenseMap.h> <llvm/ADT/StringExtras.h> <llvm/ADT/StringMap.h> <llvm/Support/Error.h>
  <llvm/Support/raw_ostream.h>)
