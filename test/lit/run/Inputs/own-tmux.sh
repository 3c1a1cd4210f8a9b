# shellcheck shell=bash
# A tmux server of the test's own, in the current folder, which ends with the script.
tmux() { command tmux -u -f /dev/null -S socket "$@"; }
shows() { tmux capture-pane -p | grep -q "$1"; }
trap 'tmux kill-server' EXIT
