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
  - The first hour: [install.md, editor.md, tutorial.md, daily.md]
  - For the technician: [procedures.md, jobs.md, standards.md, batches.md, glossary.md]
  - For the author of procedures:
      - Recipes:
          - recipes/certificate.md
          - recipes/data-sheet.md
          - recipes/formula.md
          - recipes/test-points.md
          - recipes/weight-set.md
          - recipes/range-table.md
          - recipes/correction-table.md
          - recipes/drift.md
          - recipes/calibration-line.md
          - recipes/control-charts.md
          - recipes/spreadsheet.md
          - recipes/verdicts.md
      - Writing a budget:
          [format.md, sizes.md, formulas.md, notation.md, dates.md, tables.md, sections.md, specifications.md,
           libraries.md, import.md]
      - What is worked out:
          [methods.md, coverage.md, rounding.md, decisions.md, detection.md, complex.md, fits.md, chains.md,
           top-down.md, acoustics.md]
      - What comes out: [certificates.md, documents.md, plots.md]
      - Five papers on acoustics:
          [papers/schneider.md, papers/lenne.md, papers/reynders.md, papers/kirpluk.md, papers/wittstock.md]
  - For the quality manager:
      [laboratory.md, review.md, recalls.md, capability.md, comparisons.md, consensus.md, studies.md, validation.md,
       assessor.md, upgrading.md]
  - For the programmer: [programs.md, dcc.md, speed.md, architecture.md]
  - Reference:
      - reference/keys.md
      - reference/functions.md
      - reference/units.md
      - reference/commands.md
      - errors.md
      - limits.md
