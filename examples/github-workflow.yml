name: openllmrank

on:
  schedule:
    - cron: "17 6 * * 1"
  workflow_dispatch:

concurrency: openllmrank

permissions:
  contents: read
  actions: read

jobs:
  track:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v6
      - uses: oven-sh/setup-bun@v2

      # The name on the npm registry belongs to another package, so this installs from git.
      - name: Install
        env:
          SOURCE: ${{ vars.OPENLLMRANK_SOURCE }}
        run: |
          bun install -g "${SOURCE:?Set the repository variable OPENLLMRANK_SOURCE to the git URL of openllmrank}"
          bun pm bin -g >> "$GITHUB_PATH"

      # Each run hands the database on as an artifact. A cache would not do: it is dropped after seven idle days.
      - name: Restore the database
        id: restore
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          last=$(gh api "repos/$GITHUB_REPOSITORY/actions/artifacts?name=openllmrank-database" \
            --jq '[.artifacts[] | select(.expired | not)] | max_by(.created_at) | .workflow_run.id // empty')
          if [ -n "$last" ]; then
            gh run download "$last" --name openllmrank-database --dir data
          fi

      - name: Run
        timeout-minutes: 150
        env:
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }}
          ANTHROPIC_API_KEY: ${{ secrets.ANTHROPIC_API_KEY }}
        run: |
          openllmrank run --config openllmrank.config.json --db data/openllmrank.db

      - name: Report
        if: ${{ always() && steps.restore.outcome == 'success' }}
        env:
          OPENLLMRANK_WEBHOOK_URL: ${{ secrets.OPENLLMRANK_WEBHOOK_URL }}
        run: |
          openllmrank report --config openllmrank.config.json --db data/openllmrank.db --output "$GITHUB_STEP_SUMMARY"
          openllmrank report --config openllmrank.config.json --db data/openllmrank.db --html ${OPENLLMRANK_WEBHOOK_URL:+--notify}

      - name: Keep the database
        if: ${{ always() && steps.restore.outcome == 'success' }}
        uses: actions/upload-artifact@v6
        with:
          name: openllmrank-database
          path: "data/openllmrank.db*"
          retention-days: 90

      - name: Keep the report
        if: ${{ always() }}
        uses: actions/upload-artifact@v6
        with:
          name: gap-report
          path: gap-report.html
