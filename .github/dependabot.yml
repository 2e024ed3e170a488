version: 2
updates:
  # The price list is pinned, so a new model has no price until it is updated.
  - package-ecosystem: bun
    directory: /
    schedule:
      interval: weekly
    allow:
      - dependency-name: "@pydantic/genai-prices"
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: monthly
