#!/bin/sh
# GRASS's skyline, as CSV of degrees clockwise from the grid's north and degrees up. Run it inside a GRASS session.
#   horizon.sh PROJECTED_GEOTIFF EASTING,NORTHING STEP RADIUS
set -e
r.in.gdal --quiet -o input="$1" output=ground
g.region raster=ground
r.horizon --quiet -d -c elevation=ground coordinates="$2" direction=0 step="$3" maxdistance="$4"
