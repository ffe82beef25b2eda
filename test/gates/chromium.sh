#!/bin/sh
# Chromium does not start as root with its sandbox on. It opens only the test runner's own page.
exec chromium --no-sandbox --disable-background-networking "$@"
