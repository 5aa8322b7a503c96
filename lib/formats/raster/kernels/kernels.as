// Turns a block's rows into columns, in AssemblyScript. `deno task wasm` compiles it.
// `rowStep` and `columnStep` are the bytes from each to the next. The first is negative for rows that are taken backward.

/** So many rows are turned together, which keeps reading and writing within the processor's cache. */
const BATCH_ROWS = 16;

export function turnShorts(from: usize, rowStep: i32, columns: i32, rows: i32, to: usize, columnStep: i32): void {
  for (let top = 0; top < rows; top += BATCH_ROWS) {
    turnEach<u16>(from + top * rowStep, rowStep, columns, min(BATCH_ROWS, rows - top), to + 2 * top, columnStep);
  }
}

export function turnFloats(from: usize, rowStep: i32, columns: i32, rows: i32, to: usize, columnStep: i32): void {
  const evenColumns = columns & ~3;
  const evenRows = rows & ~3;
  for (let top = 0; top < evenRows; top += BATCH_ROWS) {
    const bottom = min(top + BATCH_ROWS, evenRows);
    for (let x = 0; x < evenColumns; x += 4) {
      for (let y = top; y < bottom; y += 4) turnSquare(from + y * rowStep + 4 * x, rowStep, to + x * columnStep + 4 * y, columnStep);
    }
  }
  turnEach<u32>(from + evenRows * rowStep, rowStep, columns, rows - evenRows, to + 4 * evenRows, columnStep);
  turnEach<u32>(from + 4 * evenColumns, rowStep, columns - evenColumns, evenRows, to + evenColumns * columnStep, columnStep);
}

function turnEach<T>(from: usize, rowStep: i32, columns: i32, rows: i32, to: usize, columnStep: i32): void {
  for (let x = 0; x < columns; x++) {
    for (let y = 0; y < rows; y++) store<T>(to + x * columnStep + y * sizeof<T>(), load<T>(from + y * rowStep + x * sizeof<T>()));
  }
}

/** Turns 4 x 4 floats. */
function turnSquare(from: usize, rowStep: i32, to: usize, columnStep: i32): void {
  const a = v128.load(from), b = v128.load(from + rowStep);
  const c = v128.load(from + 2 * rowStep), d = v128.load(from + 3 * rowStep);
  const upperLeft = v128.shuffle<f32>(a, b, 0, 4, 1, 5), lowerLeft = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const upperRight = v128.shuffle<f32>(a, b, 2, 6, 3, 7), lowerRight = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f32>(upperLeft, lowerLeft, 0, 1, 4, 5));
  v128.store(to + columnStep, v128.shuffle<f32>(upperLeft, lowerLeft, 2, 3, 6, 7));
  v128.store(to + 2 * columnStep, v128.shuffle<f32>(upperRight, lowerRight, 0, 1, 4, 5));
  v128.store(to + 3 * columnStep, v128.shuffle<f32>(upperRight, lowerRight, 2, 3, 6, 7));
}
