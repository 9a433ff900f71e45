# Runs the stages of .ci/run, and prints the time of each, however the run ends.
stages=$(mktemp -d)
beside_pid=
: >"$stages/times"

note_time() { printf '%3d:%02d  %s\n' $(($2 / 60)) $(($2 % 60)) "$1" | tee -a "$stages/times"; }

# stage NAME COMMAND…: a failure ends the run.
stage() {
  stage_name=$1 stage_start=$SECONDS
  echo "== $1"
  "${@:2}"
  note_time "$stage_name" $((SECONDS - stage_start))
  stage_name=
}

note_failure() {
  [[ -z ${stage_name:-} ]] || note_time "$stage_name: FAILED" $((SECONDS - stage_start))
}

# beside NAME COMMAND…: a stage in the background, whose output and status wait for `rejoin`.
beside() {
  # In a process group of its own, so that it can be ended whole.
  set -m
  (
    set +m
    trap note_failure EXIT
    stage "$1, beside the others" "${@:2}"
  ) </dev/null >"$stages/output" 2>&1 &
  beside_pid=$!
  set +m
}

# idly COMMAND…: with the processor time that nothing else wants. Linux shares that out among
# sessions first, and each browser is one, so `nice` alone would still take a browser's share.
idly() {
  [[ -w /proc/self/autogroup ]] || {
    nice -n 19 "$@"
    return
  }
  setsid bash -c 'echo 19 >/proc/self/autogroup; exec nice -n 19 "$@"' idly "$@" &
  echo "$!" >"$stages/session"
  local status=0
  wait "$!" || status=$?
  rm "$stages/session"
  return "$status"
}

rejoin() {
  [[ -n $beside_pid ]] || return 0
  local status=0
  wait "$beside_pid" || status=$?
  beside_pid=
  cat "$stages/output"
  return "$status"
}

finish() {
  note_failure
  note_time 'in all' "$SECONDS" >/dev/null
  printf '\n== Minutes and seconds\n%s\n' "$(cat "$stages/times")"
  [[ ! -e $stages/session ]] || kill -- "-$(cat "$stages/session")" || true
  if [[ -n $beside_pid ]] && kill -- "-$beside_pid" 2>/dev/null; then wait "$beside_pid" || true; fi
  rm -rf "$stages"
}
trap finish EXIT
