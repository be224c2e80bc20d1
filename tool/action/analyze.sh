#!/usr/bin/env bash
# Prints the annotations, writes the SARIF, and ends with vintv's exit status.
set -euo pipefail

refuse() {
  echo "::error title=vintv::$1"
  exit 2
}

[[ $KEEP_PROOFS =~ ^(true|false)$ ]] || refuse "keep-proofs must be true or false"
[[ $UPLOAD_SARIF =~ ^(true|false)$ ]] || refuse "upload-sarif must be true or false"
[[ $KEEP_PROOFS == false || -n $BASELINE ]] || refuse "keep-proofs needs a baseline"

# Split at white space only, so that a glob reaches vintv as it was written.
read -r -d '' -a parsing <<<"$PATHS" || true
read -r -d '' -a words <<<"$ARGS" || true
reporting=()
[[ -z $BASELINE ]] || reporting+=("--baseline=$BASELINE")
[[ $KEEP_PROOFS == false ]] || reporting+=(--keep-proofs)
# Each phase refuses what only the other can use.
for index in "${!words[@]}"; do
  case ${words[index]} in
  --)
    parsing+=("${words[@]:index}")
    break
    ;;
  --baseline=* | --keep-proofs | --certificate=* | --reproducer=*) reporting+=("${words[index]}") ;;
  *) parsing+=("${words[index]}") reporting+=("${words[index]}") ;;
  esac
done

if [[ ! -f $BUILD_DIR/compile_commands.json && ! -f $BUILD_DIR/compile_flags.txt ]]; then
  [[ -f CMakeLists.txt ]] ||
    refuse "build-dir holds no compile_commands.json, and there is no CMakeLists.txt to make one from"
  cmake -B "$BUILD_DIR" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON || refuse "CMake could not configure the project"
fi

# A failure must not cost the reports on the other files, so it counts at the end.
worst=0
run_vintv() {
  vintv "$@" || worst=$(($? > worst ? $? : worst))
}

# One parse serves both reports.
work=$(mktemp -d "$RUNNER_TEMP/vintv.XXXXXX")
sarif=$work/vintv.sarif
run_vintv -p "$BUILD_DIR" --emit-ir="$work/ir" "${parsing[@]}"
run_vintv --link "$work/ir" --format=github "${reporting[@]}"
run_vintv --link "$work/ir" --format=sarif "${reporting[@]}" >"$sarif"
[[ -s $sarif ]] || exit "$worst"
echo "sarif-file=$sarif" >>"$GITHUB_OUTPUT"

if [[ $UPLOAD_SARIF == false ]]; then
  exit "$worst"
elif [[ ${HEAD_REPOSITORY:-$GITHUB_REPOSITORY} != "$GITHUB_REPOSITORY" || $GITHUB_ACTOR == 'dependabot[bot]' ]]; then
  echo "Nothing is uploaded to code scanning, since this run's token may not write."
elif ((worst > 1)) && grep -q '^ *"results": \[\]' "$sarif"; then
  echo "Nothing is uploaded to code scanning, since a failed run with no findings would close every alert."
else
  # Code scanning drops all results of a run that is marked as unsuccessful.
  sed 's/^\( *"executionSuccessful": \)false/\1true/' "$sarif" >"$work/upload.sarif"
  echo "upload=$work/upload.sarif" >>"$GITHUB_OUTPUT"
fi
exit "$worst"
