site_name: budgetkit
site_description: Measurement uncertainty budgets for calibration and testing labs
theme:
  name: material
  font: false  # the site loads nothing from the network
  features: [navigation.sections, content.code.copy]
plugins: [search]
markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: {permalink: true}
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - index.md
  - The first hour: [install.md, editor.md, daily.md, tutorial.md, certificates.md, glossary.md]
  - Recipes:
      - recipes/certificate.md
      - recipes/data-sheet.md
      - recipes/formula.md
      - recipes/test-points.md
      - recipes/calibration-line.md
      - recipes/control-charts.md
      - recipes/spreadsheet.md
      - recipes/verdicts.md
  - Writing a budget: [format.md, sizes.md, formulas.md, notation.md, dates.md, tables.md, sections.md, libraries.md]
  - What is worked out:
      [methods.md, coverage.md, rounding.md, decisions.md, comparisons.md, consensus.md, detection.md, complex.md,
       capability.md, fits.md, chains.md, top-down.md, studies.md, acoustics.md]
  - Five papers on acoustics:
      [papers/schneider.md, papers/lenne.md, papers/reynders.md, papers/kirpluk.md, papers/wittstock.md]
  - What comes out: [documents.md, dcc.md, batches.md, plots.md, programs.md]
  - Running a lab:
      [jobs.md, procedures.md, standards.md, specifications.md, recalls.md, review.md, laboratory.md, import.md,
       validation.md, assessor.md, upgrading.md]
  - Reference:
      - reference/keys.md
      - reference/functions.md
      - reference/units.md
      - reference/commands.md
      - errors.md
      - limits.md
  - budgetkit itself: [speed.md, architecture.md]
