name: pkp-teach
channels:
  - conda-forge
dependencies:
  - python=3.13  # Binder needs one minor version, not a range.
  - pip
  - pip:
      - -r requirements.txt
