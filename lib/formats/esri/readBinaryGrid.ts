import { viewOf } from "../../base/bytes.ts";
import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { baseName, withExtension } from "../../base/paths.ts";
import { groupDigits } from "../../base/text.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { extensionInName } from "../../dted/names.ts";
import type { RasterFile } from "../declarations/HeightFile.ts";
import { EsriHeader } from "./EsriHeader.ts";
import { findSidecar, MAX_SIDECAR_BYTES, placeEsriGrid } from "./sidecars.ts";

type SampleReader = (view: DataView, offset: number, isLittleEndian: boolean) => number;

const BLOCK_VALUES = 1 << 16;
const MAX_UNSIGNED_SHORT = 65535;
const SAMPLE_READERS: Record<string, SampleReader | undefined> = {
  "unsignedint 8": (view, at) => view.getUint8(at),
  "signedint 8": (view, at) => view.getInt8(at),
  "unsignedint 16": (view, at, isLittle) => view.getUint16(at, isLittle),
  "signedint 16": (view, at, isLittle) => view.getInt16(at, isLittle),
  "unsignedint 32": (view, at, isLittle) => view.getUint32(at, isLittle),
  "signedint 32": (view, at, isLittle) => view.getInt32(at, isLittle),
  "float 32": (view, at, isLittle) => view.getFloat32(at, isLittle),
  "float 64": (view, at, isLittle) => view.getFloat64(at, isLittle),
};

/** Reads the .hdr of a .bil or a .flt. */
export function readBinaryGrid(path: string, cache: CellCache): Promise<RasterFile> {
  const { header, headerPath } = headerOf(path, cache);
  const { width, height } = header.size();
  const { bytes, read, noData } = samplesOf(header, extensionInName(path) === ".flt");
  const isLittle = bytes === 1 || isLittleEndian(header);
  const skipped = header.count("skipbytes", 0, 0);
  const rowBytes = header.count("totalrowbytes", width * bytes, header.count("bandrowbytes", 0, width * bytes));
  const file = cache.files.open(path);
  // A file of any other size is laid out in another way than its header says.
  const wanted = skipped + rowBytes * height;
  if (file.size !== wanted) {
    throw header.error(`it describes ${groupDigits(wanted)} bytes, and "${path}" has ${groupDigits(file.size)}`);
  }
  const blockHeight = Math.ceil(BLOCK_VALUES / width / 2);
  const unit = header.text("zunits");
  return placeEsriGrid(path, {
    transform: header.transform(),
    noData,
    holdsBytes: bytes === 1,
    unit: unit && unit !== "no" ? { value: unit, from: baseName(headerPath) } : undefined,
    raster: {
      width,
      height,
      blockWidth: width,
      blockHeight,
      readBlock(_across, down) {
        const rows = Math.min(blockHeight, height - down * blockHeight);
        const view = viewOf(file.read(skipped + down * blockHeight * rowBytes, new Uint8Array(rows * rowBytes)));
        const block = new Float64Array(width * rows);
        for (let y = 0; y < rows; y++) {
          for (let x = 0; x < width; x++) {
            block[y * width + x] = read(view, y * rowBytes + x * bytes, isLittle);
          }
        }
        return { samples: block };
      },
    },
  }, cache);
}

function headerOf(path: string, cache: CellCache): { header: EsriHeader; headerPath: string } {
  const headerPath = findSidecar(path, ".hdr", cache);
  if (!headerPath) {
    const wanted = baseName(withExtension(path, ".hdr"));
    throw new DataError(`Cannot read "${path}": it needs ${wanted} beside it; put it there, and let Deno read it`, {
      path,
    });
  }
  const text = cache.files.readText(headerPath, MAX_SIDECAR_BYTES);
  const isENVI = text.startsWith("ENVI");
  const header = new EsriHeader(isENVI ? "" : text, headerPath);
  if (isENVI) throw header.error("it is ENVI's kind of header, not ESRI's", "convert the grid with gdal_translate");
  if (header.count("nbands", 1, 1) > 1) {
    throw header.error("it describes several bands, as of a picture", "take the heights out with gdal_translate -b");
  }
  return { header, headerPath };
}

function samplesOf(header: EsriHeader, isFloatFile: boolean): { bytes: number; read: SampleReader; noData?: number } {
  const noData = header.number("nodata") ?? header.number("nodata_value");
  const bits = header.count("nbits", 1, isFloatFile ? 32 : 8);
  // Old elevation products state no type, and are signed, unless their nodata shows otherwise.
  const usualType = bits === 8 || noData === MAX_UNSIGNED_SHORT ? "unsignedint" : "signedint";
  const stated = header.text("pixeltype")?.replace(/^floatingpoint$/, "float");
  const type = stated ?? (isFloatFile ? "float" : usualType);
  if (!stated && !isFloatFile && bits === 32) {
    throw header.error("it does not say what its 32 bits hold", "add PIXELTYPE FLOAT or PIXELTYPE SIGNEDINT");
  }
  const read = SAMPLE_READERS[`${type} ${bits}`];
  if (!read) throw header.error(`samples of ${bits} bits and type ${show(type)} are not read`);
  return { bytes: bits / 8, read, noData: type === "float" ? noData : asSample(noData, bits, type === "signedint") };
}

/** A header may spell the bits of its nodata with the other sign, as 55537 for -9999. */
function asSample(noData: number | undefined, bits: number, isSigned: boolean): number | undefined {
  if (noData === undefined || !Number.isInteger(noData)) return noData;
  const value = BigInt(noData);
  const fits = value === BigInt.asIntN(bits, value) || value === BigInt.asUintN(bits, value);
  return fits ? Number(isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) : noData;
}

function isLittleEndian(header: EsriHeader): boolean {
  const order = header.text("byteorder") ?? "";
  if (/^(i|intel|lsbfirst)$/.test(order)) return true;
  if (/^(m|motorola|msbfirst)$/.test(order)) return false;
  throw header.error("it gives no known byte order", "add BYTEORDER I for a PC's, or BYTEORDER M for the other");
}
