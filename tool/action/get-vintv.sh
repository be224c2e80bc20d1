#!/usr/bin/env bash
# Puts vintv on the job's PATH: from the archive that was named, else from the
# release of the action's own ref, else built from the action's checkout.
set -euo pipefail

# usage: unpack URL
# An archive that does not run here, as on an older glibc, counts as none.
unpack() {
  local folder
  folder=$(mktemp -d "$RUNNER_TEMP/vintv.XXXXXX") &&
    curl --fail --silent --show-error --location --retry 3 --output "$folder/archive" --url "$1" &&
    tar -C "$folder" -xzf "$folder/archive" &&
    rm "$folder/archive" &&
    "$folder/vintv/bin/vintv" --version &&
    echo "$folder/vintv/bin" >>"$GITHUB_PATH"
}

if [[ -n $ARCHIVE_URL ]]; then
  unpack "$ARCHIVE_URL" && exit
  echo "::error title=vintv::archive-url does not lead to an archive of vintv that runs here"
  exit 2
fi

# Both are empty for an action that is used by its path.
if [[ -n $ACTION_REPOSITORY && -n $ACTION_REF ]]; then
  release=$GITHUB_SERVER_URL/$ACTION_REPOSITORY/releases/download/$ACTION_REF
  unpack "$release/vintv-linux-$(uname -m).tar.gz" && exit
fi

echo "::notice title=vintv::No release archive of this ref runs here, so vintv is built from source."
checkout=$(cd "$GITHUB_ACTION_PATH/../.." && pwd)
# The job's compiler and flags are meant for its own project.
env -u CXX -u CXXFLAGS -u LDFLAGS -u CMAKE_TOOLCHAIN_FILE "$checkout/dev" build
# ./dev names the folder after the LLVM that it found.
newest=
for program in "$checkout"/build*/bin/vintv; do
  [[ $newest -nt $program ]] || newest=$program
done
"$newest" --version
dirname "$newest" >>"$GITHUB_PATH"
