#!/usr/bin/env bash
# Builds the fuzz targets with Clang, ASan and UBSan in build-fuzz, and runs them side by side.
# usage: test/fuzz/run.sh [SECONDS [TARGET...]]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
build=$root/build-fuzz
seconds=${1:-600}
shift || true

# The project's files of each kind are the first inputs.
declare -A seeds=([Asm]='\.asm$' [Debugger]='\.commands$' [Decode]='\.keys$' [Hack]='\.hack$'
  [Image]='\.(png|pbm)$' [Jack]='\.jack$' [Keys]='\.keys$' [Script]='\.tst$' [SSA]='\.ssa$'
  [Terminal]='\.terminal$' [VM]='\.vm$')
(($#)) || set -- "${!seeds[@]}"

[[ -f $build/build.ninja ]] || cmake -S "$root" -B "$build" -G Ninja -DJACKC_FUZZ=ON \
  -DJACKC_JIT=OFF -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++
cmake --build "$build" -j "$(nproc)" --target "${@/#/fuzz-}"

# Comments are most of a test file, and would soak up most mutations.
copy_seed() {
  case $1 in
    *.jack | *.vm | *.asm | *.ssa) sed -E '/^\s*(\/\/|;)/d' "$1" ;;
    *) cat "$1" ;;
  esac >"$2/${1//\//-}"
}

cd "$root"
declare -A jobs
for target; do
  corpus=$build/corpus/$target
  mkdir -p "$corpus"
  git ls-files | grep -E "${seeds[$target]}" | while read -r file; do
    copy_seed "$file" "$corpus"
  done
  "$build/test/fuzz/fuzz-$target" "$corpus" -max_total_time="$seconds" -max_len=2048 -timeout=60 \
    -artifact_prefix="$build/$target-" -print_final_stats=1 >"$build/$target.log" 2>&1 &
  jobs[$target]=$!
done

status=0
for target; do
  verdict=ok
  wait "${jobs[$target]}" || verdict="FAILED, see $build/$target.log" status=1
  echo "$target: $(sed -n 's/.*executed_units: *//p' "$build/$target.log") runs, $verdict"
done
exit "$status"
