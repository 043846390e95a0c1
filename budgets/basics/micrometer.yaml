# Length. The simplest kind of budget: one quantity, its components, and no model.
title: Micrometer at 25 mm
description: Synthetic data.
quantities:
  length:
    value: 25.0008 mm
    uncertainty:
      - {name: gauge block, expanded: 0.10 µm, k: 2, source: certificate of the gauge block}
      - {name: display, resolution: 1 µm, source: last digit of the display}
      - {name: repeatability, standard: 0.45 µm, dof: 9, type: A, source: ten readings}
      # A size in another unit needs a sensitivity: 25 mm of steel grow by 0.29 µm per kelvin.
      - {name: temperature, half_width: 0.8 K, sensitivity: 0.29 µm/K, source: room log}

expect:
  length.value: 25.00080 mm
  length.stated.U: 1.18 µm
