# The table of contents of an allotment society's handbook, as MkDocs reads it.

site_name: The Allotment Handbook
site_url: !ENV [SITE_URL, 'https://example.org/handbook/']
site_description: >-
  What to sow when, how to share the water,
  and whom to ask about the shed key.

nav:
  - Welcome: index.md

  # New members read these three first.
  - Your first year:
      - Taking over a plot: first-year/plot.md
      - Tools worth owning: first-year/tools.md # needs photos
      - 'Soil: test before you dig': first-year/soil.md

  - Through the seasons:
      - Spring:
          - Sowing under glass: seasons/sowing.md
          - Late frosts: seasons/frost.md
      - Summer:
          - The watering rota: seasons/watering.md
          - Gluts, and what to do with them: seasons/gluts.md
      - Autumn: seasons/autumn.md
      - Winter: seasons/winter.md

  - Pests and diseases:
      - Slugs: pests/slugs.md
      # Rewrite this once the new netting is up.
      - Pigeons: pests/pigeons.md
      - Blight: pests/blight.md

  - Rules of the society: rules.md
