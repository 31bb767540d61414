import { InputError } from '../problem/errors.js';

/** How files begin that people take for tables or text. */
const SIGNATURES = {
  '%PDF-': 'a PDF document',
  '{\\rtf': 'a formatted document (RTF); save it as plain text',
  '\x1f\x8b': 'a gzip archive; unpack it first',
  '7z\xbc\xaf': 'a 7z archive; unpack it first',
  'Rar!\x1a': 'a RAR archive; unpack it first',
  'SQLite format 3\0': 'a database; export its tables as CSV',
};

export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw new InputError('this is an old .xls workbook, or one with a password; save it as a plain .xlsx');
  }
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  for (const [signature, kind] of Object.entries(SIGNATURES))
    if (start.startsWith(signature)) throw new InputError(`this is ${kind}`);
  const text = decode(bytes).replace(/^\ufeff+/, '');
  if (text.includes('\0')) throw new InputError('this is not text in UTF-8, UTF-16 or Windows-1252');
  return text;
}

/** `XML` or `HTML`, if the text plainly is. */
export function markupOf(text: string): string | undefined {
  const [start, end] = [text.slice(0, 2000).trimStart(), text.slice(-200).trimEnd()];
  if (/^<(!doctype html|html)\b/i.test(start)) return 'HTML';
  return /^<(\?xml|!doctype)\b/i.test(start) || (start.startsWith('<') && /(<\/[\w:.-]+|\/)>$/.test(end))
    ? 'XML'
    : undefined;
}

/** UTF-16 by its byte-order mark or its zero bytes, else UTF-8, else Windows-1252. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    refuseMixed(new TextDecoder().decode(bytes.subarray(0, 2 ** 22)));
    // Streaming keeps Node from taking a Latin-1 short cut, which misreads the euro sign and typographic quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Windows-1252 seldom looks like UTF-8 by chance, so a text that mostly does has been edited in both. */
function refuseMixed(asUtf8: string): void {
  const foreign = asUtf8.replace(/\p{ASCII}+/gu, '');
  if (2 * foreign.replaceAll('\ufffd', '').length <= foreign.length) return;
  const first = asUtf8.indexOf('\ufffd');
  const place = first < 0 ? '' : `line ${asUtf8.slice(0, first).split('\n').length}: `;
  throw new InputError(`${place}a character is not in UTF-8, though others are; save the file again as UTF-8`);
}
