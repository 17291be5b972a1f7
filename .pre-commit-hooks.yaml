# A dictionary is its whole folder, with dependencies and labels, so no hook takes file names.
# Each runs on every commit, since pre-commit's file filters miss deletions and submodules.
- id: lddc-check
  name: lddc check
  description: Report faults in a PDS4 local data dictionary.
  entry: lddc check
  language: python
  pass_filenames: false
  always_run: true
- id: lddc-test
  name: lddc test
  description: Check that each test label passes or fails as its name promises.
  entry: lddc test
  language: python
  pass_filenames: false
  always_run: true
- id: lddc-diff
  name: lddc diff
  description: Stop a commit that breaks labels, or changes the schemas under the same version.
  entry: lddc diff --against HEAD
  language: python
  pass_filenames: false
  always_run: true
