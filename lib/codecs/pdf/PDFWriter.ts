import { DataError } from "../../base/DataError.ts";
import { FlateStream } from "./FlateStream.ts";
import { dictionary, type Entries, reference } from "./syntax.ts";

/** The comment's high bytes tell programs that the file is not text. */
const HEADER = "%PDF-1.7\n%âãÏÓ\n";
const OFFSET_DIGITS = 10;
/** The table of objects has no room for a greater offset. */
const MAX_BYTES = 9_999_999_999;
const encoder = new TextEncoder();

/** Writes the numbered objects of a PDF one after another, and keeps only where each began. It reads no clock. */
export class PDFWriter {
  readonly #output: { write(bytes: Uint8Array): void };
  /** That of object 1 comes first. */
  readonly #offsets: number[] = [];
  #length = 0;
  #streamStart = 0;
  #streamLengthId = 0;

  constructor(output: { write(bytes: Uint8Array): void }) {
    this.#output = output;
    this.write(HEADER);
  }

  /** The number for an object that will be written later. */
  reserve(): number {
    return this.#offsets.push(NaN);
  }

  /** Writes an object, and returns a reference to it. */
  add(value: Entries | string, id: number = this.reserve()): string {
    this.#offsets[id - 1] = this.#length;
    this.write(`${id} 0 obj\n${typeof value === "string" ? value : dictionary(value)}\nendobj\n`);
    return reference(id);
  }

  /** Compresses and writes a whole stream, and returns a reference to it. */
  addStream(entries: Entries, content: Uint8Array | string): string {
    const id = this.beginStream(entries);
    const flate = new FlateStream((bytes) => this.write(bytes));
    flate.write(typeof content === "string" ? encoder.encode(content) : content);
    flate.finish();
    this.endStream();
    return reference(id);
  }

  /** Starts a stream, whose compressed bytes go to {@link write}. No other object may be written until it ends. */
  beginStream(entries: Entries, id: number = this.reserve()): number {
    this.#streamLengthId = this.reserve();
    this.#offsets[id - 1] = this.#length;
    const head = dictionary({ ...entries, Filter: "/FlateDecode", Length: reference(this.#streamLengthId) });
    this.write(`${id} 0 obj\n${head}\nstream\n`);
    this.#streamStart = this.#length;
    return id;
  }

  /** Ends the stream that was begun. */
  endStream(): void {
    const length = this.#length - this.#streamStart;
    this.write("\nendstream\nendobj\n");
    this.add(String(length), this.#streamLengthId);
  }

  /** Adds to the end of the file. */
  write(content: Uint8Array | string): void {
    const bytes = typeof content === "string" ? encoder.encode(content) : content;
    this.#length += bytes.length;
    if (this.#length > MAX_BYTES) throw new DataError("Cannot write a PDF of more than 10 GB: lower --dpi or --size");
    this.#output.write(bytes);
  }

  /** Writes the table of objects and the trailer. */
  finish(trailer: Entries): void {
    const start = this.#length;
    const size = this.#offsets.length + 1;
    const rows = this.#offsets.map((offset) => `${String(offset).padStart(OFFSET_DIGITS, "0")} 00000 n \n`);
    this.write(`xref\n0 ${size}\n0000000000 65535 f \n${rows.join("")}`);
    this.write(`trailer\n${dictionary({ Size: size, ...trailer })}\nstartxref\n${start}\n%%EOF\n`);
  }
}
