#!/bin/bash
# Stands in for the program that it is linked as. The working directory holds the
# system's state: the packages that are `installed`, `listed` and on the `server`.
set -eu
case ${0##*/} in
sudo) exec "$@" ;;
cmake) echo "cmake $*" >>log ;;
llvm-config) echo 22.1.0 ;;
dpkg-query)
  for package in "${@:4}"; do
    ! grep -qxF "$package" installed || echo "$package installed"
  done
  ;;
apt-cache)
  for package in "${@:2}"; do
    if grep -qxF "$package" listed installed; then
      printf '%s:\n  Installed: (none)\n  Candidate: 1:1.0\n' "$package"
    elif [[ $package == chromium ]]; then
      # As apt does for a name that other packages only mention.
      printf '%s:\n  Installed: (none)\n  Candidate: (none)\n' "$package"
    fi
  done
  ;;
apt-get)
  echo "apt-get $*" >>log
  [[ $1 != update ]] || exec cp server listed
  for package in "${@:2}"; do
    [[ $package != -* && $package != *=* ]] || continue
    grep -qxF "$package" listed || exit 100
    echo "$package" >>installed
  done
  ;;
esac
