quantities:
  R: 100.000(4) Ω
