# `main` runs streams.ml. Each line shows a case, what it prints, and its exit code.
exec 2>&1 3>&1
show() { echo "== $1"; eval "(main $1); echo \"exit \$?\""; }
piped() { echo "== $1 | head"; { main "$1" 2>&3; echo "exit $?" >&3; } | head -n 1 >/dev/null; }

show 'write >/dev/full'
show 'write 1</dev/null'
show 'at-exit >/dev/full'
show 'flush-at-exit >/dev/full'
show 'stderr 2>/dev/full'
show 'read </'
show 'read 0>/dev/null'
show 'device'
piped for-ever
piped ignore-sigpipe
