#!/bin/sh
set -e
exec shop serve --workers "${WORKERS:-1}"
