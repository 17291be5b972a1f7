name: lddc
description: Check, test and build a PDS4 local data dictionary, and say which labels a change breaks.

inputs:
  path:
    description: The dictionary folder or source file.
    default: "."
  against:
    description: >-
      The git revision to compare with, or "published" for the newest published version. By
      default the commit that the pull request is merged into; other events are not compared.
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
  output:
    description: A folder that gets the built schemas, in a subfolder for each IM version.
    default: ""
  fetch:
    description: With true, the official core and published dependencies are fetched and cached.
    default: "true"
  mirror:
    description: The URL of a server to fetch from, in place of the archives.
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
      uses: actions/setup-python@v7
      with:
        python-version: ${{ inputs.python-version }}
        update-environment: false

    - name: Install lddc
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        # Outside GitHub's own runners, this Python finds its library only by LD_LIBRARY_PATH.
        # setup-python would set that for the whole job; here only lddc's steps get it.
        if [ "$RUNNER_OS" = Linux ]; then
          printf 'export LD_LIBRARY_PATH=%q\n' "${PYTHON%/bin/*}/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        fi > "$RUNNER_TEMP/lddc-environment"
        source "$RUNNER_TEMP/lddc-environment"
        "$PYTHON" -I -m venv "$RUNNER_TEMP/lddc"
        scripts="$RUNNER_TEMP/lddc/bin"
        [ -d "$scripts" ] || scripts="$RUNNER_TEMP/lddc/Scripts"
        printf 'scripts=%q\n' "$scripts" >> "$RUNNER_TEMP/lddc-environment"
        "$scripts/python" -I -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"

    # A cache is never changed once saved, so each run saves its own and starts from the newest.
    - if: inputs.fetch == 'true'
      uses: actions/cache@v5
      continue-on-error: true
      with:
        path: ${{ runner.temp }}/lddc-cache
        key: lddc-schemas-${{ github.run_id }}
        restore-keys: lddc-schemas-

    - name: Check, test and compare
      shell: bash
      env:
        LDDC_CI_PATH: ${{ inputs.path }}
        LDDC_CI_AGAINST: ${{ inputs.against }}
        LDDC_CI_ALLOW_BREAKING: ${{ inputs.allow-breaking }}
        LDDC_CI_STRICT: ${{ inputs.strict }}
        LDDC_CI_IM: ${{ inputs.im }}
        LDDC_CI_OUTPUT: ${{ inputs.output }}
        LDDC_CI_FETCH: ${{ inputs.fetch }}
        LDDC_CI_MIRROR: ${{ inputs.mirror }}
        LDDC_CI_SCHEMAS: ${{ inputs.schemas }}
        LDDC_CI_LABELS: ${{ inputs.labels }}
        LDDC_CI_WITNESSES: ${{ inputs.witnesses }}
        LDDC_CI_TIMEOUT: ${{ inputs.timeout }}
      run: |
        source "$RUNNER_TEMP/lddc-environment"
        [ "$LDDC_CI_FETCH" != true ] || export LDDC_CACHE="$RUNNER_TEMP/lddc-cache"
        "$scripts/lddc" ci
