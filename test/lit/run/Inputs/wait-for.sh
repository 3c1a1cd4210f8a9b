# shellcheck shell=bash
# wait_for COMMAND...: tries until it succeeds, for up to a minute.
wait_for() {
  for _ in $(seq 600); do
    if "$@"; then return 0; fi
    sleep 0.1
  done
  echo "gave up waiting for: $*" >&2
  return 1
}
