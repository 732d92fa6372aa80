# conda env create -f environment.yml && conda activate lsqteach && lsqteach lab notebooks
# Binder builds from this file too.
name: lsqteach
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.13  # Binder reads only "=", and would otherwise start from 3.10
  - anywidget>=0.9.13,<0.12
  - ipykernel>=6.29
  - ipywidgets>=8.1.3,<8.2
  - jinja2>=3.1.4
  - jupyter_client>=8.6
  - jupyterlab>=4.2,<5
  - markdown-it-py>=3.0
  - matplotlib-base>=3.9
  - nbclient>=0.10
  - nbformat>=5.10
  - nbval>=0.11
  - numpy>=2.0
  - openpyxl>=3.1.3
  - pillow>=10.3
  - pygments>=2.18
  - pip
  - pip:
      - -e .
