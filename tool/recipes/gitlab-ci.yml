# Add to .gitlab-ci.yml, and set the CI variable VINTV_DEB_URL to where you keep
# the package that `cpack` makes.
vintv:
  image: debian:12
  before_script:
    - apt-get update
    - apt-get install -y ca-certificates cmake curl g++ make
    - curl --fail --location --output /tmp/vintv.deb "$VINTV_DEB_URL"
    - apt-get install -y --no-install-recommends /tmp/vintv.deb
  script:
    - cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
    - vintv -p build --format=gitlab > vintv-code-quality.json
  artifacts:
    when: always
    reports:
      codequality: vintv-code-quality.json
