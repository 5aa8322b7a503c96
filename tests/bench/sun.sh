#!/bin/sh
# GRASS's hours of sun in steps of 15 minutes, as a GeoTIFF. Run it inside a GRASS session.
#   sun.sh PROJECTED_GEOTIFF DAY_OF_YEAR OUTPUT
set -e
r.in.gdal --quiet -o input="$1" output=ground
g.region raster=ground
r.sun --quiet elevation=ground aspect_value=270 slope_value=0 day="$2" step=0.25 insol_time=hours
r.out.gdal --quiet -c -m input=hours output="$3"
