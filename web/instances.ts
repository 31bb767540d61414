import { type Model, Random } from 'branch-and-price';
import { modelNamed, models } from './models.js';

export interface Choice {
  readonly title: string;
  readonly model: Model;
  /** Gives the instance as JSON data. */
  load(): unknown;
}

const files = import.meta.glob('../instances/*.json', { import: 'default' });
const busDrivers = modelNamed('bus-drivers');

export const bundled: readonly Choice[] = [
  ...models.map((model) => ({ title: `${model.name}.json`, model, load: files[`../instances/${model.name}.json`] })),
  { title: 'A larger day of 40 buses', model: busDrivers, load: () => generate(busDrivers, { tours: 40 }) },
];

function generate({ generator }: Model, values: object): unknown {
  const defaults = Object.entries(generator?.options ?? {}).map(([name, option]) => [name, option.default]);
  return generator?.generate(new Random(1), { ...Object.fromEntries(defaults), ...values });
}
