name: vintv
description: Proves or refutes the array indexing of a C or C++ project, and annotates the change.

inputs:
  build-dir:
    description: The folder of compile_commands.json. If it has no database, CMake configures it.
    default: build
  baseline:
    description: A file that --write-baseline made. Only new findings fail the job.
    default: ''
  keep-proofs:
    description: With a baseline, whether a lost proof fails the job too.
    default: 'false'
  paths:
    description: The files and folders to check, if not all in the database.
    default: ''
  args:
    description: More options for vintv, separated by white space.
    default: ''
  archive-url:
    description: Where to get the archive that `./dev package` makes, if not from this action's release.
    default: ''
  upload-sarif:
    description: Whether to upload the findings to code scanning.
    default: 'true'

outputs:
  sarif-file:
    description: The path of the SARIF report.
    value: ${{ steps.analyze.outputs.sarif-file }}

# Values reach the scripts through env, where a shell cannot take them for code.
runs:
  using: composite
  steps:
    - name: Get vintv
      shell: bash
      env:
        ARCHIVE_URL: ${{ inputs.archive-url }}
        ACTION_REPOSITORY: ${{ github.action_repository }}
        ACTION_REF: ${{ github.action_ref }}
      run: bash "$GITHUB_ACTION_PATH/get-vintv.sh"
    - name: Analyze
      id: analyze
      shell: bash
      env:
        BUILD_DIR: ${{ inputs.build-dir }}
        BASELINE: ${{ inputs.baseline }}
        KEEP_PROOFS: ${{ inputs.keep-proofs }}
        PATHS: ${{ inputs.paths }}
        ARGS: ${{ inputs.args }}
        UPLOAD_SARIF: ${{ inputs.upload-sarif }}
        HEAD_REPOSITORY: ${{ github.event.pull_request.head.repo.full_name }}
      run: bash "$GITHUB_ACTION_PATH/analyze.sh"
    - name: Upload to code scanning
      if: ${{ !cancelled() && steps.analyze.outputs.upload != '' }}
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ steps.analyze.outputs.upload }}
