# The study is named by the BATBENCH_STUDY environment variable: see docs/operations.md.
load_from:
  - python_module:
      module_name: pipelines.definitions
      location_name: batbench
