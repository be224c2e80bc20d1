# Add to .gitlab-ci.yml, and set the CI variable VINTV_ARCHIVE_URL to the address
# of the archive that `./dev package` makes, or VINTV_DEB_URL to that of the .deb.
vintv:
  image: debian:12
  before_script:
    - apt-get update
    - apt-get install -y ca-certificates cmake curl g++ make
    - download=$(mktemp -d)
    - |
      if [ -n "$VINTV_ARCHIVE_URL" ]; then
        curl --fail --location --output "$download/vintv.tar.gz" "$VINTV_ARCHIVE_URL"
        tar -C "$download" -xzf "$download/vintv.tar.gz"
        export PATH="$download/vintv/bin:$PATH"
      else
        curl --fail --location --output "$download/vintv.deb" "$VINTV_DEB_URL"
        apt-get install -y --no-install-recommends "$download/vintv.deb"
      fi
  script:
    - cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
    # Once a baseline is committed, only new findings and lost proofs fail the job.
    - if [ -f vintv-baseline.json ]; then gate='--baseline=vintv-baseline.json --keep-proofs'; else gate=; fi
    - vintv -p build $gate --format=gitlab > vintv-code-quality.json
  artifacts:
    when: always
    reports:
      codequality: vintv-code-quality.json
