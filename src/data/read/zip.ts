// Zip and gzip. Nothing is unpacked past the limit, and nothing that fails its checksum is used.

import crc32 from 'crc-32';
import { badInput, InputError } from '../../core/index.js';
import { checkLimit } from '../limits.js';

const SIGNATURE = { local: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, end64: 0x06064b50, locator64: 0x07064b50 };
const LENGTH = { local: 30, entry: 46, end: 22, locator64: 20 };
const METHOD = { stored: 0, deflated: 8 };
/** A size or place that is this large is really in the Zip64 extra field. */
const IN_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;

export interface Member {
  readonly name: string;
  /** Gives what gives its contents. Where the platform can unpack in one call, that is put off until then. */
  open(): Promise<() => Uint8Array>;
}

const damaged = (how: string): InputError => badInput`it is damaged: ${how}; download or save it again`;

const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');

const cannotUnpack = (): InputError => damaged('it cannot be unpacked, or fails its checksum');

/** Where the size is known, Node can unpack in one call, and several times as fast as in a stream. */
async function inflateMember(packed: Uint8Array, size: number): Promise<() => Uint8Array> {
  if (!zlib) {
    const contents = await inflate(packed, 'deflate-raw', size);
    return () => contents;
  }
  return () => {
    try {
      return zlib.inflateRawSync(packed, { maxOutputLength: size, chunkSize: Math.min(size + 64, 2 ** 24) });
    } catch {
      throw cannotUnpack();
    }
  };
}

/** The platform's own inflater, which also checks a gzip file's checksum and length. */
export async function inflate(bytes: Uint8Array, format: CompressionFormat, most = Number.POSITIVE_INFINITY) {
  const reader = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream(format)).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  try {
    for (let chunk = await reader.read(); !chunk.done && size <= most; chunk = await reader.read()) {
      size += chunk.value.length;
      checkLimit('unpacked bytes', size);
      chunks.push(chunk.value);
    }
  } catch (error) {
    throw error instanceof InputError ? error : cannotUnpack();
  } finally {
    await reader.cancel().catch(() => {});
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Little-endian numbers of 2, 4 or 8 bytes. A place beyond the end means that whatever pointed there is damaged. */
function numberReader(bytes: Uint8Array) {
  return (at: number, length: 2 | 4 | 8): number => {
    if (at < 0 || at + length > bytes.length) throw damaged('its directory points outside it');
    return bytes.subarray(at, at + length).reduceRight((value, byte) => 256 * value + byte, 0);
  };
}

type NumberAt = ReturnType<typeof numberReader>;

function findDirectory(bytes: Uint8Array, read: NumberAt): { start: number; count: number } {
  const earliest = Math.max(0, bytes.length - LENGTH.end - 0xffff);
  let end = bytes.length - LENGTH.end;
  while (end >= earliest && read(end, 4) !== SIGNATURE.end) end--;
  if (end < earliest) throw badInput`the archive or workbook is cut short; download or save it again`;
  const locator = end - LENGTH.locator64;
  const end64 = locator >= 0 && read(locator, 4) === SIGNATURE.locator64 ? read(locator + 8, 8) : undefined;
  if (end64 === undefined || read(end64, 4) !== SIGNATURE.end64)
    return { start: read(end + 16, 4), count: read(end + 10, 2) };
  return { start: read(end64 + 48, 8), count: read(end64 + 32, 8) };
}

/** An entry's unpacked size, packed size and place. Its extra fields run from `extra` to `end`. */
function extentOf(read: NumberAt, entry: number, extra: number, end: number): number[] {
  let field = extra;
  while (field < end && read(field, 2) !== ZIP64_FIELD) field += 4 + read(field + 2, 2);
  let taken = 0;
  return [24, 20, 42]
    .map((offset) => read(entry + offset, 4))
    .map((value) => (value === IN_ZIP64 && field < end ? read(field + 4 + 8 * taken++, 8) : value));
}

/** Older archivers write names in a code page. Only a name's ASCII ending matters, so any will do for the rest. */
const nameOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).replaceAll('\\', '/');

/** The members of a zip archive, from its directory, so that one too large is refused before anything is unpacked. */
export function listArchive(bytes: Uint8Array): Member[] {
  const read = numberReader(bytes);
  const { start, count } = findDirectory(bytes, read);
  const members: Member[] = [];
  let unpacked = 0;
  let next = start;
  while (read(next, 4) === SIGNATURE.entry) {
    const entry = next;
    const nameEnd = entry + LENGTH.entry + read(entry + 28, 2);
    const extraEnd = nameEnd + read(entry + 30, 2);
    next = extraEnd + read(entry + 32, 2);
    const name = nameOf(bytes.subarray(entry + LENGTH.entry, nameEnd));
    const [size, packedSize, local] = extentOf(read, entry, nameEnd, extraEnd);
    unpacked += size;
    checkLimit('unpacked bytes', unpacked);
    // No checksum covers a name, and a workbook that has lost its styles has lost its dates.
    const localNameEnd = local + LENGTH.local + read(local + 26, 2);
    if (read(local, 4) !== SIGNATURE.local || nameOf(bytes.subarray(local + LENGTH.local, localNameEnd)) !== name) {
      throw damaged('its directory does not match its contents');
    }
    const open = async () => {
      const method = read(entry + 10, 2);
      if (read(entry + 8, 2) & 1) throw badInput`${name} in it has a password; unpack it first`;
      if (!Object.values(METHOD).includes(method))
        throw badInput`${name} in it is packed by a rare method; unpack it first`;
      const packed = bytes.subarray(localNameEnd + read(local + 28, 2)).subarray(0, packedSize);
      const isStored = method === METHOD.stored || size === 0;
      const unpack = isStored ? () => packed.subarray(0, size) : await inflateMember(packed, size);
      return () => {
        const contents = unpack();
        if (contents.length === size && (zlib?.crc32 ?? crc32.buf)(contents) >>> 0 === read(entry + 16, 4))
          return contents;
        throw damaged(`${name} fails its checksum`);
      };
    };
    members.push({ name, open });
  }
  if (members.length % 0x10000 !== count % 0x10000) throw damaged('its directory is incomplete');
  return members;
}
