"""Shaded colour relief with GDAL, in one process and with no files between the steps: SOURCE CRS SIZE OUTPUT."""
import sys

from osgeo import gdal

gdal.UseExceptions()
source, crs, size, output = sys.argv[1:]
heights = gdal.Warp("", source, format="MEM", dstSRS=crs, width=int(size), height=int(size),
                    resampleAlg="cubic", outputType=gdal.GDT_Float32, warpOptions=["NUM_THREADS=ALL_CPUS"])
gdal.FileFromMemBuffer("/vsimem/ramp.txt", "nv 0 0 0 0\n0 169 207 227\n1 107 158 104\n50% 227 207 150\n100% 189 150 111\n")
picture = gdal.DEMProcessing("", heights, "color-relief", format="MEM", colorFilename="/vsimem/ramp.txt", addAlpha=True)
light = gdal.DEMProcessing("", heights, "hillshade", format="MEM", computeEdges=True).ReadAsArray() / 181
for channel in 1, 2, 3:
    band = picture.GetRasterBand(channel)
    band.WriteArray((band.ReadAsArray() * (0.3 + 0.7 * light)).clip(0, 255))
gdal.GetDriverByName("PNG").CreateCopy(output, picture)
