# The whole life of a pull request's preview. Copy this to .github/workflows/; docs/guides/previews.md explains it.
name: Preview

on:
  pull_request:
    types: [opened, reopened, synchronize, closed]

permissions:
  contents: read

# One run at a time for each pull request, so that a late deploy cannot follow the removal.
concurrency: preview-${{ github.event.number }}

env:
  PREVIEW: pr-${{ github.event.number }}
  HOOKMUX_ADMIN_URL: ${{ vars.HOOKMUX_INTERNAL_URL }}

jobs:
  deploy:
    # A fork's code must not run beside the internal listener.
    if: github.event.action != 'closed' && github.event.pull_request.head.repo.full_name == github.repository
    # The runner needs the hookmux command and a route to the internal listener.
    runs-on: self-hosted
    steps:
      - uses: actions/checkout@v4
      - name: Register the preview and deploy it
        env:
          HOOKMUX_ADMIN_TOKEN: ${{ secrets.HOOKMUX_REGISTER_TOKEN }}
        run: |
          hookmux backends add "$PREVIEW"
          token=$(hookmux backends token "$PREVIEW")
          echo "::add-mask::$token"
          # Your own script, which must give these three variables to the app.
          HOOKMUX_URL="$HOOKMUX_ADMIN_URL" HOOKMUX_BACKEND="$PREVIEW" HOOKMUX_TOKEN="$token" \
            ./scripts/deploy-preview "$PREVIEW"

  remove:
    if: github.event.action == 'closed' && github.event.pull_request.head.repo.full_name == github.repository
    runs-on: self-hosted
    steps:
      - uses: actions/checkout@v4
      - name: Forget the preview and destroy it
        env:
          HOOKMUX_ADMIN_TOKEN: ${{ secrets.HOOKMUX_REGISTER_TOKEN }}
        run: |
          hookmux backends remove "$PREVIEW" --forget
          ./scripts/destroy-preview "$PREVIEW"
