name: lddc
description: Check and test a PDS4 local data dictionary, and say which labels a change breaks.

inputs:
  path:
    description: The dictionary folder or source file.
    default: "."
  against:
    description: >-
      The git revision to compare with. By default the base of the pull request; other events
      are checked and tested, but not compared.
    default: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha }}
  allow-breaking:
    description: With true, breaking changes are reported but do not fail the job.
    default: "false"
  strict:
    description: With true, the check is run with --strict.
    default: "false"
  im:
    description: IM versions, with spaces between them. By default those in pds4_versions.txt.
    default: ""
  schemas:
    description: A folder of official schema files.
    default: ""
  labels:
    description: A folder of real labels to run against both versions.
    default: ""
  witnesses:
    description: A folder that gets a witness label for each breaking change.
    default: ""
  timeout:
    description: How many seconds the rules may take over one label.
    default: "60"
  python-version:
    description: The Python that lddc runs on. The job's own Python is left as it is.
    default: "3.12"

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: ${{ inputs.python-version }}
        update-environment: false

    - name: Install lddc
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        "$PYTHON" -I -m venv "$RUNNER_TEMP/lddc"
        scripts="$RUNNER_TEMP/lddc/bin"
        [ -d "$scripts" ] || scripts="$RUNNER_TEMP/lddc/Scripts"
        "$scripts/python" -I -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"

    - name: Check, test and compare
      shell: bash
      env:
        LDDC_CI_PATH: ${{ inputs.path }}
        LDDC_CI_AGAINST: ${{ inputs.against }}
        LDDC_CI_ALLOW_BREAKING: ${{ inputs.allow-breaking }}
        LDDC_CI_STRICT: ${{ inputs.strict }}
        LDDC_CI_IM: ${{ inputs.im }}
        LDDC_CI_SCHEMAS: ${{ inputs.schemas }}
        LDDC_CI_LABELS: ${{ inputs.labels }}
        LDDC_CI_WITNESSES: ${{ inputs.witnesses }}
        LDDC_CI_TIMEOUT: ${{ inputs.timeout }}
      run: |
        scripts="$RUNNER_TEMP/lddc/bin"
        [ -d "$scripts" ] || scripts="$RUNNER_TEMP/lddc/Scripts"
        "$scripts/lddc" ci
