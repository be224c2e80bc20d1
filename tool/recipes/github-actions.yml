# Save as .github/workflows/vintv.yml, and set the repository variable
# VINTV_DEB_URL to where you keep the package that `cpack` makes.
name: vintv
on: [push, pull_request]

permissions:
  contents: read
  security-events: write

jobs:
  vintv:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - name: Install
        env:
          VINTV_DEB_URL: ${{ vars.VINTV_DEB_URL }}
        run: |
          apt-get update
          apt-get install -y ca-certificates cmake curl g++ git make
          curl --fail --location --output /tmp/vintv.deb "$VINTV_DEB_URL"
          apt-get install -y --no-install-recommends /tmp/vintv.deb
      - uses: actions/checkout@v4
      - name: Configure
        run: cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
      # One parse serves both reports. Findings fail the job only in the second.
      - name: Analyze
        run: |
          vintv -p build --emit-ir=build/vintv-ir
          vintv --link build/vintv-ir --format=sarif > vintv.sarif || [ $? = 1 ]
          vintv --link build/vintv-ir --format=github
      - name: Upload to code scanning
        if: ${{ !cancelled() && hashFiles('vintv.sarif') != '' }}
        uses: github/codeql-action/upload-sarif@v3
        with:
          sarif_file: vintv.sarif
