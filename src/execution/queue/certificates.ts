/** What TLS needs beyond the address. A variable may hold a key itself, so no message quotes a value. */
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { createSecureContext, type SecureContext } from 'node:tls';
import { readBytes, withFileName } from '../../io/read.js';
import { InputError } from '../../problem/errors.js';

const [CERT, KEY, PASSPHRASE, CA] = ['BNP_QUEUE_CERT', 'BNP_QUEUE_KEY', 'BNP_QUEUE_KEY_PASSPHRASE', 'BNP_QUEUE_CA'];

type Environment = Readonly<Record<string, string | undefined>>;

/** The name of the first variable that is set, if any. */
export function certificateVariable(environment: Environment): string | undefined {
  return [CERT, KEY, CA].find((name) => environment[name]);
}

export function readCertificates(environment: Environment): SecureContext {
  const [cert, ownKey, ca] = [CERT, KEY, CA].map((name) => pemIn(name, environment[name]));
  const [key, passphrase] = [ownKey ?? cert, environment[PASSPHRASE] ?? ''];
  // Node would take any text as a list of no authorities.
  if (ca) certificateIn(CA, ca);
  if (key && !cert) throw new InputError(`${KEY} is set, but not ${CERT}; a key needs its certificate`);
  if (cert && key) {
    const certificate = certificateIn(CERT, cert);
    const cause = key.includes('ENCRYPTED')
      ? `${PASSPHRASE} ${passphrase ? 'does not open the key' : 'is not set, and the key is encrypted'}`
      : ownKey
        ? `${KEY}: expected a private key in PEM format`
        : `${KEY} is not set, and ${CERT} holds no key`;
    if (!certificate.checkPrivateKey(orRefused(cause, () => createPrivateKey({ key, passphrase }))))
      throw new InputError(`${KEY}: it is not the key of the certificate in ${CERT}`);
  }
  try {
    return createSecureContext({ cert, key, passphrase, ca });
  } catch (error) {
    throw new InputError(`${CERT}: it cannot be used (${(error as { reason?: string }).reason ?? 'no cause given'})`);
  }
}

/** Takes the path of a file, or its text. */
function pemIn(name: string, value: string | undefined): string | undefined {
  if (!value || value.includes('-----BEGIN')) return value || undefined;
  const text = withFileName(name, () => readBytes(value)).toString();
  if (text === '') throw new InputError(`${name}: the file is empty`);
  return text;
}

function certificateIn(name: string, pem: string): X509Certificate {
  return orRefused(`${name}: expected a certificate in PEM format`, () => new X509Certificate(pem));
}

function orRefused<Value>(cause: string, read: () => Value): Value {
  try {
    return read();
  } catch {
    throw new InputError(cause);
  }
}
