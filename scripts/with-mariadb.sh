#!/usr/bin/env bash
# Runs a command with MARIADB_URL set to a throwaway MariaDB server on loopback.
# Usage: scripts/with-mariadb.sh npm run test:rest
set -euo pipefail

if [ $# -eq 0 ]; then
  echo "Usage: $0 COMMAND [ARGUMENT...]" >&2
  exit 2
fi

# Debian keeps the server in /usr/sbin, which only root has on PATH.
server=$(PATH="$PATH:/usr/sbin" command -v mariadbd) || {
  echo 'mariadbd was not found. On Debian, install the mariadb-server package.' >&2
  exit 1
}

scratch=$(mktemp -d)
server_pid=

clean_up() {
  if [ -n "$server_pid" ]; then
    kill "$server_pid" 2>/dev/null || true
    wait "$server_pid" 2>/dev/null || true
  fi
  rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 130' INT
trap 'exit 143' TERM

fail() {
  echo "$1" >&2
  cat "$scratch/log" >&2
  exit 1
}

options=(--no-defaults --datadir="$scratch/data" --tmpdir="$scratch" --innodb-log-file-size=8M)
# The server refuses to run as root unless asked by name.
if [ "$(id -u)" -eq 0 ]; then options+=(--user=root); fi

mariadb-install-db "${options[@]}" --skip-test-db >"$scratch/log" 2>&1 ||
  fail 'The MariaDB data folder could not be made.'

port=$(node -e "
  const probe = require('node:net').createServer().listen(0, '127.0.0.1', () => {
    process.stdout.write(String(probe.address().port));
    probe.close();
  });")
password=$(node -p "require('node:crypto').randomUUID()")

cat >"$scratch/init.sql" <<SQL
CREATE DATABASE querybar CHARACTER SET utf8mb4;
CREATE USER querybar@'127.0.0.1' IDENTIFIED BY '$password';
GRANT ALL ON querybar.* TO querybar@'127.0.0.1';
SQL

"$server" "${options[@]}" --bind-address=127.0.0.1 --port="$port" --skip-name-resolve \
  --socket="$scratch/socket" --pid-file="$scratch/pid" --init-file="$scratch/init.sql" >"$scratch/log" 2>&1 &
server_pid=$!

deadline=$((SECONDS + 120))
until grep -q 'ready for connections' "$scratch/log"; do
  kill -0 "$server_pid" 2>/dev/null || fail 'MariaDB stopped while starting.'
  [ "$SECONDS" -lt "$deadline" ] || fail 'MariaDB did not start within two minutes.'
  sleep 0.2
done

MARIADB_URL="mysql://querybar:$password@127.0.0.1:$port/querybar" "$@"
