import { SaxesParser } from 'saxes';
import { InputError } from '../problem/errors.js';
import { LIMITS, overLimit } from '../tables/limits.js';

const PIECE = 2 ** 16;

/** Names come without their namespace prefixes. */
export interface XmlVisitor {
  open?(name: string, attributes: Readonly<Record<string, string | undefined>>, parent: string | undefined): void;
  /** `text` is what stood directly before the closing tag. */
  close?(name: string, text: string, parent: string | undefined): void;
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

/** Keeps nothing, and expands no entities of the document's own. */
export function visitXml(xml: string, { open, close }: XmlVisitor): void {
  const parser = new SaxesParser({ position: false });
  const names: string[] = [];
  let [text, sinceTag] = ['', 0];
  const append = (more: string): void => {
    text += more;
  };
  parser.on('error', ({ message }) => {
    throw new InputError(`the workbook is damaged (${message.slice(0, 100)})`);
  });
  parser.on('text', append);
  parser.on('cdata', append);
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    open?.(name, tag.attributes as Record<string, string>, names.at(-1));
    if (names.push(name) > LIMITS.depth) throw new InputError(`nested more than ${LIMITS.depth} deep`);
    text = '';
    sinceTag = 0;
  });
  parser.on('closetag', () => {
    const name = names.pop() as string;
    close?.(name, text, names.at(-1));
    text = '';
  });
  for (let from = 0; from < xml.length; from += PIECE) {
    sinceTag += PIECE;
    if (sinceTag > LIMITS.rowLength) throw new InputError(overLimit('characters between two tags', LIMITS.rowLength));
    parser.write(xml.slice(from, from + PIECE));
  }
  parser.close();
}
